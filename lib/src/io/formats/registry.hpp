// The list of formats. It decides which reader gets a file, and feeds the help and the manual.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/source.hpp"

namespace nukc::io {

/// Fills the reading's data from the source, in the format that --format names or that the content shows.
void read_source(Source& source);

/// Takes off any wrappers, and says whether what is left is a table of no special format.
bool is_plain_table(Source& source);

/// The table of formats in docs/input-formats.md.
std::string formats_as_markdown();

}  // namespace nukc::io
