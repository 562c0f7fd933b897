// The file of `--trace`.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace nukc::options {

/// Writes each line to the file at once, so that a long run can be watched and a killed one leaves what it
/// has done. The file is replaced at the first line, and a failed write is an InputError.
std::function<void(std::string_view)> trace_to_file(std::string path);

}  // namespace nukc::options
