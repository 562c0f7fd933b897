#pragma once

// Which figures hold for the distances as given, where those are clamped: see metric/magnitudes.hpp.

#include "frontend/outcomes.hpp"
#include "nukc/instance.hpp"

namespace nukc {

/// Throws OutOfRange if the dilation may be another one without the clamping.
void require_unclamped(const Instance& instance, double dilation);

/// The bound, or 0 if it may be false without the clamping.
double unclamped_lower_bound(const Instance& instance, double lower_bound);

}  // namespace nukc
