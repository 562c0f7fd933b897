#pragma once

#include "nukc/instance.hpp"

namespace nukc {

/// About how long verify() takes for a solution with all its balls, and rather more than less.
double seconds_to_verify(const Instance& instance);

}  // namespace nukc
