// The one place that knows about encodings and line ends.
#pragma once

#include <string>
#include <vector>

namespace nukc::io {

/// UTF-8 with "\n" as the line end and no byte-order mark. Fails on a binary file, which
/// `name` names, and warns of a guess at the encoding.
std::string decode_text(const std::string& name, std::string bytes, std::vector<std::string>& warnings);

}  // namespace nukc::io
