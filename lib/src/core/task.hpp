#pragma once

#include "core/problem.hpp"

namespace nukc {

/// An instance as the algorithms take it: classes by falling radius, none of count 0, and no count above n.
struct Task {
  /// `instance` must outlive it.
  explicit Task(const Instance& instance);

  /// The centers in the instance's own classes, sorted by class and point.
  [[nodiscard]] Centers to_instance(Centers centers) const;

  Problem problem;

  /// For each class of the problem, its position in the instance.
  std::vector<std::size_t> origins;
};

}  // namespace nukc
