#pragma once

#include <vector>

#include "core/probe.hpp"

namespace nukc {

/// Neighboring classes joined into *levels*, each with its largest radius and its summed count. That only
/// adds solutions, so a refutation of the merged problem stands.
class Merging {
 public:
  /// `starts` has the first class of each level. `problem` must outlive it.
  Merging(const Problem& problem, std::vector<std::size_t> starts);

  [[nodiscard]] const Problem& merged() const { return merged_; }

  /// The largest quotient of a level's reach and its smallest radius. A level reaches twice the sum of its
  /// own and all smaller radii, its own again if its sites stand apart, and its entry of `further` if it has
  /// one.
  [[nodiscard]] double factor(const std::vector<double>& further = {}) const;

  /// How far the balls of each level may reach within a factor.
  [[nodiscard]] std::vector<double> allowances(double factor) const;

  /// Runs a probe on the merged problem, and gives its centers unmerged().
  [[nodiscard]] Verdict solve(const Probe& probe, Context& context) const;

  /// Hands the centers of each level to its classes. Any beyond the counts go to its smallest.
  [[nodiscard]] Verdict unmerged(Verdict verdict) const;

 private:
  [[nodiscard]] double smallest_radius(std::size_t level) const {
    return problem_->balls[starts_[level + 1] - 1].own_radius();
  }

  const Problem* problem_;

  /// With the number of classes at its end.
  std::vector<std::size_t> starts_;
  Problem merged_;
};

/// The merging whose factor() is least, in time quadratic in the number of classes. That is at most 8, or 10
/// with sites apart.
Merging least_merging(const Problem& problem);

}  // namespace nukc
