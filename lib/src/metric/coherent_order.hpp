#pragma once

#include <span>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

/// The rows of a table in an order that keeps near ones together: that of a k-d tree whose leaves are whole
/// panels, and whose cuts seek the gaps between clusters.
std::vector<Index> coherent_order(std::span<const float> rows, std::size_t width);

}  // namespace nukc
