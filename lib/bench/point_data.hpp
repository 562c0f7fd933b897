#pragma once

#include <cstddef>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

/// Points in single precision, one after another.
struct PointData {
  std::vector<float> coordinates;
  std::size_t dimension = 0;

  [[nodiscard]] std::size_t size() const { return coordinates.size() / dimension; }
  [[nodiscard]] Metric metric() const;
};

PointData uniform_points(std::size_t size, std::size_t dimension);

/// Forty bell-shaped clusters in the unit cube, of three widths.
PointData clustered_points(std::size_t size, std::size_t dimension);

/// The 60,000 training images from Debian's dataset-fashion-mnist; no points if that is not installed.
const PointData& fashion_mnist();

}  // namespace nukc
