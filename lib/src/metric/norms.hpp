#pragma once

#include <algorithm>
#include <cmath>

#include "nukc/metric.hpp"

namespace nukc {

// A distance between points is a non-decreasing function of a cheaper *key*, which folds the coordinates'
// differences together with one of these.

struct SumOfSquares {
  static double term(double difference) { return difference * difference; }
  static double fold(double a, double b) { return a + b; }
};

struct SumOfMagnitudes {
  static double term(double difference) { return std::abs(difference); }
  static double fold(double a, double b) { return a + b; }
};

struct LargestMagnitude {
  static double term(double difference) { return std::abs(difference); }
  static double fold(double a, double b) { return std::max(a, b); }
};

/// Calls `use` with the key's fold for `norm`. Points of a sphere are unit vectors, keyed by their squared
/// chord.
template <class Use>
[[gnu::always_inline]] inline auto with_fold(Norm norm, const Use& use) {
  if (norm == Norm::manhattan) return use(SumOfMagnitudes{});
  if (norm == Norm::chebyshev) return use(LargestMagnitude{});
  return use(SumOfSquares{});
}

}  // namespace nukc
