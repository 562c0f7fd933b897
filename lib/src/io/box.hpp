// The range of coordinates, by which the readers judge their units.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace nukc::io {

struct Box {
  /// `coordinates` holds one point after another, and at least one.
  Box(std::span<const double> coordinates, std::size_t dimension);

  [[nodiscard]] double diagonal() const;

  /// The largest absolute value of a coordinate.
  [[nodiscard]] double magnitude() const;

  /// The distance between the nearest points of the two boxes.
  [[nodiscard]] double gap_to(const Box& other) const;

  /// "[0, 5] x [2, 3]", for the first few axes.
  [[nodiscard]] std::string text() const;

  std::vector<double> low;
  std::vector<double> high;
};

}  // namespace nukc::io
