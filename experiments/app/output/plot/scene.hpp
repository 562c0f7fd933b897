// What the parts of the picture draw from.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "frontend/dataset.hpp"
#include "output/placement.hpp"

namespace nukc::output {

struct Scene {
  Scene(const Placement& shown, const std::vector<Assignment>& assignments, const io::Sketch& layout);

  const Placement& placement;
  const std::vector<Assignment>& assigned;

  /// With a position for each place of the metric.
  const io::Sketch& sketch;

  /// The chosen centers, and then the fixed ones. Each `point` is a place.
  std::vector<Center> balls;

  /// The places of the sites that have no center; none where every point is a site.
  std::vector<Index> unused_sites;

  /// The largest weight of a point; 0 without weights.
  double heaviest = 0;

  [[nodiscard]] bool is_fixed(std::size_t ball) const { return ball >= placement.centers.size(); }

  /// Of a point that is no outlier.
  [[nodiscard]] const Center& ball_of(const Assignment& to) const {
    return balls[*to.center + (to.fixed ? placement.centers.size() : 0)];
  }

  /// Whether the point is left out at no cost, for its weight is 0.
  [[nodiscard]] bool is_ignored(std::size_t point) const {
    return assigned[point].outlier && heaviest > 0 && placement.instance.model().weights[point] == 0;
  }

  /// The radius of a class in the sketch's unit.
  [[nodiscard]] double drawn_radius(std::size_t ball_class) const {
    return placement.radius(ball_class) * sketch.unit;
  }
};

}  // namespace nukc::output
