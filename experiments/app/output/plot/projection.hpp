// How places, balls and grid lines lie in a plane whose y runs upward.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>

#include "nukc/metric.hpp"
#include "output/plot/geometry.hpp"

namespace nukc::output {

using Place = std::array<double, 2>;

/// A ball that the edge of a map cuts has several parts, and its rim is not the outline of those.
struct BallShape {
  std::vector<Polyline> parts;
  std::vector<Polyline> rim;
};

struct GridLine {
  Polyline line;  ///< from left to right, or from bottom to top
  std::string label;
  bool across = false;
};

class Projection {
 public:
  virtual ~Projection() = default;

  [[nodiscard]] virtual XY project(Place place) const = 0;
  [[nodiscard]] virtual BallShape ball(Place center, double radius) const = 0;

  /// Lines at round values, at least those that pass through `frame`.
  [[nodiscard]] virtual std::vector<GridLine> grid(const Box& frame) const = 0;

  /// The edge of the world, if the projection shows it.
  [[nodiscard]] virtual Polyline horizon() const { return {}; }

  /// For the caption; empty for the plane.
  [[nodiscard]] virtual std::string name() const { return ""; }
};

std::unique_ptr<Projection> plane_projection(Norm norm);

/// An equal-area map for places in degrees and balls in kilometers: azimuthal about the places' middle if
/// they are a region, and otherwise the whole world.
std::unique_ptr<Projection> globe_projection(std::span<const Place> places, double largest_radius);

/// Each place's distance from the middle of all of them, in any unit.
std::vector<double> remoteness(std::span<const Place> places, bool on_globe);

/// The least of 1, 2 and 5 times a power of ten that is at least `step`.
double round_step(double step);

/// A multiple of `step`, with the digits that tell it from its neighbors.
std::string tick_text(double value, double step);

}  // namespace nukc::output
