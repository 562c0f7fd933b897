#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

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

/// Long vectors are folded in eight fixed lanes, which any instruction set can follow.
template <class Fold>
[[gnu::always_inline]] inline double key_between(const double* a, const double* b, std::size_t dimension) {
  constexpr std::size_t kLanes = 8;
  double key = 0;
  std::size_t i = 0;
  if (dimension >= kLanes) {
    double lanes[kLanes] = {};
    for (; i + kLanes <= dimension; i += kLanes) {
#pragma GCC unroll 1
      for (std::size_t j = 0; j < kLanes; ++j) {
        lanes[j] = Fold::fold(lanes[j], Fold::term(a[i + j] - b[i + j]));
      }
    }
    for (const double lane : lanes) key = Fold::fold(key, lane);
  }
  for (; i < dimension; ++i) key = Fold::fold(key, Fold::term(a[i] - b[i]));
  return key;
}

/// Without a lambda, so that it takes on the caller's instruction set.
[[gnu::always_inline]] inline double key_for(Norm norm, const double* a, const double* b,
                                             std::size_t dimension) {
  if (norm == Norm::manhattan) return key_between<SumOfMagnitudes>(a, b, dimension);
  if (norm == Norm::chebyshev) return key_between<LargestMagnitude>(a, b, dimension);
  return key_between<SumOfSquares>(a, b, dimension);
}

}  // namespace nukc
