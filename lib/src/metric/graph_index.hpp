#pragma once

#include "metric/graph_space.hpp"

namespace nukc {

/// Ball queries by searches that stop at the radius. Both arguments must outlive it.
std::unique_ptr<BallIndex> make_graph_index(const GraphSpace& space, std::span<const Index> points);

}  // namespace nukc
