#pragma once

#include "metric/point_space.hpp"

namespace nukc {

/// Above this, boxes prune too little to beat a vectorized scan.
inline constexpr std::size_t kMostTreeDimensions = 6;

/// A k-d tree over some of a space's points. It is our own because the algorithms need what nearest-neighbor
/// libraries keep to themselves: whole subtrees as runs of slots, and a value on each node for the traversal.
std::unique_ptr<BallIndex> make_kd_tree(const PointSpace& space, std::span<const Index> points);

}  // namespace nukc
