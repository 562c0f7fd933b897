#pragma once

#include <algorithm>
#include <limits>

#include "metric/point_space.hpp"
#include "metric/rough_kernels.hpp"

namespace nukc {

/// Takes a space's points to single precision, centered and scaled, and says what a rough key proves about
/// the exact distance.
///
/// The margin. A *length* is the norm of a difference in the frame's units: a key, or its root. Let t be the
/// true length between points p and q, and r the rough one. With u = 2⁻²⁴ and d axes,
///
///     |r − t| ≤ ε t + slack(p),   ε = 1.01 (m + 12) u,   slack(p) = 3 u |p| + d 2⁻⁶⁰.
///
/// - Rounding the coordinates moves p by at most u |p|, and q by u |q| ≤ u (|p| + t).
/// - Each difference is rounded once, and a term passes through at most d + 1 more roundings. No term is
///   negative, so nothing cancels and the length is off by a factor of at most (1 + u)^(m + 2): m is d for a
///   sum of magnitudes, d / 2 for a sum of squares, and 0 for a maximum. The factor 1.01 covers the higher
///   powers of u up to kMostDimensions.
/// - The other 9 u pay for the roundings in double precision, and for those of the conversions below.
/// - The scale rules out overflow. Underflow, here or in the exact key, costs a length less than d 2⁻⁶⁰.
///
/// The form |p|² − 2 p·q + |q|² saves an operation, but errs by d u |p|² in the key, which swamps the
/// distances within a cluster far from the center.
class RoughFrame {
 public:
  static constexpr std::size_t kMostDimensions = 1 << 16;

  /// Centered among `points`, of which there is one at least. It takes any point of the space.
  RoughFrame(const PointSpace& space, std::span<const Index> points);

  [[nodiscard]] const PointSpace& space() const { return space_; }

  /// Writes the point's probe and returns its slack.
  float convert(Index point, float* probe) const;

  /// No pair within `distance` has a larger rough key. It is finite.
  [[nodiscard]] float outer_key(double distance, float slack) const {
    return key_of(rough_at_most(length_at(distance), slack));
  }

  /// Each pair with at most this rough key is within `distance`. It may be negative.
  [[nodiscard]] float inner_key(double distance, float slack) const {
    const double length = length_at(distance) * (1 - error_) - slack;
    return length > 0 ? key_of(length) : -1;
  }

  /// A point with a larger rough key than this is farther than one with the rough key `key`.
  [[nodiscard]] float rival_key(float key, float slack) const {
    return key_of(rough_at_most(true_at_most(length_of(key), slack), slack));
  }

  /// No pair with at most this rough key is farther apart.
  [[nodiscard]] double outer_distance(float key, float slack) const {
    return distance_at(true_at_most(length_of(key), slack));
  }

  /// Whether the rough keys up to outer_key() give depths as finely as kRoughness asks.
  [[nodiscard]] bool resolves(double radius, float slack) const;

  /// Replaces rough keys by depths, in a ball that the frame resolves.
  void keys_to_depths(double radius, float slack, std::span<RoughNeighbor> members) const;

 private:
  [[nodiscard]] double rough_at_most(double length, float slack) const {
    return length * (1 + error_) + slack;
  }
  [[nodiscard]] double true_at_most(double length, float slack) const {
    return (length + slack) * inflation_;
  }

  [[nodiscard]] double length_at(double distance) const { return scale_ * space_.chord(distance); }
  [[nodiscard]] double distance_at(double length) const;
  [[nodiscard]] double length_of(float key) const { return squares_ ? std::sqrt(double{key}) : key; }
  [[nodiscard]] float key_of(double length) const {
    return static_cast<float>(
        std::min<double>(squares_ ? length * length : length, std::numeric_limits<float>::max()));
  }

  const PointSpace& space_;
  std::vector<double> origin_;
  double scale_;
  double error_;
  double inflation_ = 1 / (1 - error_);
  bool squares_;
};

}  // namespace nukc
