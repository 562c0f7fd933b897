// The instance file as text, for callers that print or hash it.
#pragma once

#include <string>

#include "nukc/instance.hpp"

namespace nukc::io {

inline constexpr int kInstanceFormatVersion = 1;

/// What write_instance writes.
std::string instance_json(const Instance& instance);

}  // namespace nukc::io
