// Points and boxes in the plane of a picture.
#pragma once

#include <algorithm>
#include <vector>

#include "util/numbers.hpp"

namespace nukc::output {

struct XY {
  double x = 0;
  double y = 0;
};

using Polyline = std::vector<XY>;

struct Box {
  XY low{kInfinity, kInfinity};
  XY high{-kInfinity, -kInfinity};

  void add(XY at) {
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }

  [[nodiscard]] double width() const { return high.x - low.x; }
  [[nodiscard]] double height() const { return high.y - low.y; }
  [[nodiscard]] double size() const { return std::max(width(), height()); }
  [[nodiscard]] XY middle() const { return {low.x + width() / 2, low.y + height() / 2}; }
  [[nodiscard]] Box grown(double by) const { return {{low.x - by, low.y - by}, {high.x + by, high.y + by}}; }
  [[nodiscard]] bool holds(XY at) const {
    return at.x >= low.x && at.x <= high.x && at.y >= low.y && at.y <= high.y;
  }

  [[nodiscard]] bool meets(const Box& other) const {
    return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y && other.low.y < high.y;
  }
};

}  // namespace nukc::output
