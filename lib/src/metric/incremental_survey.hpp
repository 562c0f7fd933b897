#pragma once

#include "metric/point_space.hpp"

namespace nukc {

/// A survey that remembers a ball for each point, and looks for a better one only where that falls short of
/// the floor. `points` and `layout` are by slot, and must outlive it.
std::unique_ptr<Survey> make_incremental_survey(const PointSpace& space, std::span<const Index> points,
                                                std::span<const Index> layout);

}  // namespace nukc
