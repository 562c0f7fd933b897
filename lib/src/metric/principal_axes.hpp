#pragma once

#include <vector>

#include "metric/rough_frame.hpp"

namespace nukc {

inline constexpr std::size_t kPrincipalAxes = 16;

/// Each point's coordinates along roughly the first kPrincipalAxes principal axes of the list. For
/// heuristics.
std::vector<float> principal_coordinates(const RoughFrame& frame, std::span<const Index> points);

}  // namespace nukc
