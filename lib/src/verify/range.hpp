#pragma once

// Which figures hold for the distances as given, where those are clamped: see metric/magnitudes.hpp.

#include "nukc/error.hpp"
#include "nukc/instance.hpp"

namespace nukc {

/// The library does not know the file that a caller may want to name.
struct OutOfRange : InputError {
  using InputError::InputError;
};

/// Throws OutOfRange if the dilation may be another one without the clamping.
void require_unclamped(const Instance& instance, double dilation);

/// The bound, or 0 if it may be false without the clamping.
double unclamped_lower_bound(const Instance& instance, double lower_bound);

}  // namespace nukc
