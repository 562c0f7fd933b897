#pragma once

#include "metric/point_space.hpp"

namespace nukc {

/// Corrects `by_keys`, an index of `points` on a sphere, where its keys no longer tell distances apart: from
/// PointSpace::antipodal_distance() on.
std::unique_ptr<BallIndex> with_exact_antipodes(std::unique_ptr<BallIndex> by_keys, const PointSpace& space,
                                                std::span<const Index> points);

}  // namespace nukc
