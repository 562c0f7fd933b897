#pragma once

// The range of magnitudes. Within it no square, sum or quotient overflows or underflows.

#include <algorithm>

#include "util/numbers.hpp"

namespace nukc {

// Input beyond these is refused at once.
inline constexpr double kLeastRadius = 1e-100;
inline constexpr double kLargestRadius = 1e100;
inline constexpr double kLeastWeight = 1e-250;
inline constexpr double kLargestWeight = 1e250;
inline constexpr double kLargestCoordinate = 1e150;
inline constexpr double kLongestEdge = 1e150;

// Distances beyond the next two are common, as what is left of an exponential or as a sign for "no route",
// and seldom matter. So the algorithms and the verifier see a space that *clamps* them, and only an answer
// that depends on them is refused.

/// About 1.2e-150. Its square is a normal number.
inline constexpr double kLeastDistance = 0x1p-498;
inline constexpr double kLargestDistance = 1e200;

/// Clamping from below moves a coordinate by less than 10⁻¹³⁴ and a path by less than 10⁻¹⁴⁰, which does not
/// show in a distance of this size.
inline constexpr double kLeastUnclampedDistance = 1e-110;

/// The ends of the range at which a space may have been clamped.
struct Clamping {
  bool from_below = false;
  bool from_above = false;
};

/// It keeps the triangle inequality.
inline double clamped_distance(double distance) {
  return distance == 0 || distance == kInfinity ? distance
                                                : std::clamp(distance, kLeastDistance, kLargestDistance);
}

}  // namespace nukc
