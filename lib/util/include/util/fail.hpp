#pragma once

#include <fmt/format.h>

#include <string_view>

#include "nukc/error.hpp"

namespace nukc::io {

/// Throws an InputError that names the file, the place in it if there is one, and the cause.
[[noreturn]] inline void fail_in(std::string_view file, std::string_view place, std::string_view cause) {
  throw InputError(fmt::format("{}{}{}: {}", file, place.empty() ? "" : ", ", place, cause));
}

}  // namespace nukc::io
