// The one place that knows about encodings and line ends.
#pragma once

#include <string>

#include "io/reading.hpp"

namespace nukc::io {

/// UTF-8 with "\n" as the line end and no byte-order mark. Fails on a binary file.
std::string decode_text(Reading& reading, std::string bytes);

}  // namespace nukc::io
