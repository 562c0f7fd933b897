// The instances that a hunt may visit: what the user asked for, within what the algorithms take.
#pragma once

#include <cstddef>

#include "generators/hunt.hpp"

namespace nukc::generators {

struct Scope {
  /// More balls would make the exhaustive search slow, and no known bad case needs them.
  static constexpr std::size_t kMaxBalls = 7;

  std::size_t classes = 1;
  std::size_t max_points = 0;
  std::size_t min_outliers = 0;
  std::size_t max_outliers = 0;

  /// Whether an instance of this size is in the scope, and has more points than balls and outliers.
  [[nodiscard]] bool admits(std::size_t points, const std::vector<BallClass>& balls,
                            std::size_t outliers) const;

  /// One more than a ball of each class and the outliers.
  [[nodiscard]] std::size_t least_points() const { return classes + min_outliers + 1; }
};

/// Checks the options. Throws InputError.
Scope scope_of(const HuntOptions& options);

}  // namespace nukc::generators
