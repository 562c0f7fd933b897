#include "io/box.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace nukc::io {

Box::Box(std::span<const double> coordinates, std::size_t dimension)
    : low(coordinates.data(), coordinates.data() + dimension), high(low) {
  for (std::size_t at = 0; at < coordinates.size(); at += dimension) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      low[axis] = std::min(low[axis], coordinates[at + axis]);
      high[axis] = std::max(high[axis], coordinates[at + axis]);
    }
  }
}

double Box::diagonal() const {
  double length = 0;
  for (std::size_t axis = 0; axis < low.size(); ++axis) length = std::hypot(length, high[axis] - low[axis]);
  return length;
}

double Box::magnitude() const { return std::max(std::ranges::max(high), -std::ranges::min(low)); }

double Box::gap_to(const Box& other) const {
  double gap = 0;
  for (std::size_t axis = 0; axis < low.size(); ++axis) {
    gap = std::hypot(gap, std::max({0.0, low[axis] - other.high[axis], other.low[axis] - high[axis]}));
  }
  return gap;
}

std::string Box::text() const {
  constexpr std::size_t kShownAxes = 3;
  std::string ranges;
  for (std::size_t axis = 0; axis < std::min(low.size(), kShownAxes); ++axis) {
    ranges += fmt::format("{}[{:.7g}, {:.7g}]", axis > 0 ? " x " : "", low[axis], high[axis]);
  }
  return low.size() > kShownAxes ? ranges + " x ..." : ranges;
}

}  // namespace nukc::io
