// The optimum of a tiny instance by exhaustive search. It takes microseconds where `exact` takes
// milliseconds, and shares nothing with the algorithms that the hunt judges.
#pragma once

#include "nukc/instance.hpp"

namespace nukc::generators {

/// For at most 32 points, finite distances and positive radii, with at least one ball.
double exhaustive_optimum(const Instance& instance);

}  // namespace nukc::generators
