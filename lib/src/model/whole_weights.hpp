#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

using Weight = std::int64_t;

/// An instance's weights as whole numbers, whose sums are exact. The algorithms and the verifier count in
/// these.
///
/// Weights that are decimals of few digits are scaled, so that 0.1 and 0.2 fit into 0.3. Any others are
/// rounded down to about 2⁻⁵² of their total. That lets no fewer points stay uncovered, so a bound stays
/// true.
struct WholeWeights {
  static const WholeWeights& of(const Instance& instance);

  /// For `points` points, of which a weight of `outliers` may stay uncovered, or the least possible if none
  /// is given. `weights` is empty or has one for each.
  static WholeWeights make(std::span<const double> weights, std::size_t points,
                           std::optional<double> outliers);

  [[nodiscard]] Weight operator[](Index point) const { return units.empty() ? 1 : units[point]; }

  /// What so many units weigh. Only where the outliers are to be least.
  [[nodiscard]] double real(Weight count) const { return static_cast<double>(count * multiple) / per_one; }

  /// By point; empty if all are 1. One above `spare` may be cut down to that plus 1.
  std::vector<Weight> units;
  Weight total = 0;
  Weight spare = 0;

  /// The most points with any units that fit into `spare`.
  std::size_t most_outliers = 0;

  Weight multiple = 1;
  double per_one = 1;
};

}  // namespace nukc
