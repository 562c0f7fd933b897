#pragma once

#include "core/measure.hpp"
#include "core/partition.hpp"

namespace nukc {

/// A problem with fewer sites, and perhaps fewer clients, whose solutions are solutions of the whole.
struct WorkingProblem {
  /// The space of `problem`, if that is not the original one.
  std::optional<Sketch> sketch;
  Problem problem;

  /// Whether the clients only stand for the real ones, so that its dilations are estimates.
  bool is_rough = false;

  /// The cells with which its rows begin, if any.
  std::shared_ptr<const Partition> cells;

  [[nodiscard]] Index to_whole(Index point) const { return sketch ? sketch->points[point] : point; }

  [[nodiscard]] Centers to_whole(Centers centers) const {
    for (Center& center : centers) center.point = to_whole(center.point);
    return centers;
  }

  /// The centers must be among its points.
  [[nodiscard]] Centers from_whole(Centers centers) const {
    if (!sketch) return centers;
    for (Center& center : centers) center.point = sketch->point_for(center.point);
    return centers;
  }
};

}  // namespace nukc
