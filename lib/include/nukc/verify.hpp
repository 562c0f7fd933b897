#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

struct Verification {
  /// Why the centers are no solution: an unknown point or class, a class over its count, or a dilation above
  /// that of the objective. Empty if they are one.
  std::string fault;

  /// The least factor on all radii at which the balls cover enough points; infinite if there is none.
  double dilation = std::numeric_limits<double>::infinity();

  /// The points covered at that dilation, or at any finite one if it is infinite.
  std::size_t covered = 0;

  /// The number of centers in each class.
  std::vector<std::size_t> used;

  /// The centers above their classes' counts, in all.
  std::size_t extra_balls = 0;

  /// The weight of the covered points and of the others; without weights, their numbers. Where the objective
  /// is the fewest outliers, a point is covered if it is at the objective's dilation.
  double covered_weight = 0;
  double outlier_weight = 0;
};

/// Judges centers from any source, from the distances alone. Shares no logic with the algorithms.
/// The instance's fixed centers count too, and are not to be listed.
Verification verify(const Instance& instance, const std::vector<Center>& centers);

/// The same, where up to `extra_balls` centers above the counts are no fault.
Verification verify(const Instance& instance, const std::vector<Center>& centers, std::size_t extra_balls);

struct Assignment {
  /// The position in `centers` of the center with the least distance per radius; none if no ball can reach.
  std::optional<std::size_t> center;
  double distance = std::numeric_limits<double>::infinity();

  /// Whether the point lies outside every ball at the solution's dilation.
  bool outlier = true;

  /// Whether `center` is a position in Model::fixed instead.
  bool fixed = false;
};

/// One entry for each point. Throws InputError if the centers are no solution.
std::vector<Assignment> assign(const Instance& instance, const std::vector<Center>& centers);
std::vector<Assignment> assign(const Instance& instance, const std::vector<Center>& centers,
                               std::size_t extra_balls);

}  // namespace nukc
