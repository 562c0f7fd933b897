#pragma once

#include "core/problem.hpp"

namespace nukc {

/// An instance as the algorithms take it: classes by falling radius, none of count 0, no count above the
/// number of sites, and no client of weight 0.
struct Task {
  /// `given` must outlive it.
  explicit Task(const Instance& given);

  /// The centers in the instance's own classes and sites, sorted by those.
  [[nodiscard]] Centers to_instance(Centers centers) const;

  const Instance& instance;
  Problem problem;

  /// For each class of the problem, its position in the instance.
  std::vector<std::size_t> origins;

  /// Whether the fixed centers meet the objective on their own. The problem then has no budget.
  bool is_met = false;
};

/// Whether a point that needs covering is no site.
bool has_sites_apart(const Instance& instance);

}  // namespace nukc
