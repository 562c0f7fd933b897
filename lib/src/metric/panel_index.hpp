#pragma once

#include "metric/point_space.hpp"

namespace nukc {

/// An index for many dimensions. Keys in single precision filter the points, and exact distances decide what
/// their margin leaves open.
std::unique_ptr<BallIndex> make_panel_index(const PointSpace& space, std::span<const Index> points);

}  // namespace nukc
