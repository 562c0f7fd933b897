// The instance file as text, for callers that print or hash it.
#pragma once

#include <string>

#include "nukc/instance.hpp"

namespace nukc::io {

/// The newest. A file that needs nothing of it has version 1, so that earlier releases open it.
inline constexpr int kInstanceFormatVersion = 2;

/// What write_instance writes.
std::string instance_json(const Instance& instance);

}  // namespace nukc::io
