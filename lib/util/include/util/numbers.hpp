#pragma once

#include <cmath>
#include <limits>

namespace nukc {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The relative error allowed wherever a result is judged against a guarantee, a bound or an optimum.
inline constexpr double kJudgingTolerance = 1e-7;

/// Whether `value` is above `limit` by more than rounding can explain.
inline bool exceeds(double value, double limit) { return value > limit * (1 + kJudgingTolerance); }

/// A float that is not above `value`, which is from 0 to about 1, and short of it by less than 10⁻⁶.
inline float rounded_down(double value) {
  constexpr double kMoreThanAnUlp = 0x1p-22;
  return value > kMoreThanAnUlp ? static_cast<float>(value - kMoreThanAnUlp) : 0;
}

inline bool is_whole(double value) { return value == std::floor(value); }

/// dilation / reference, where 0/0 is 1.
inline double ratio_of(double dilation, double reference) {
  return dilation == reference ? 1 : dilation / reference;
}

}  // namespace nukc
