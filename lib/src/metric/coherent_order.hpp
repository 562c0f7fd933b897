#pragma once

#include <span>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

struct CoherentOrder {
  std::vector<Index> rows;

  /// For each panel but the first, the depth in the tree of the cut before it.
  std::vector<Index> cut_depths;
};

/// The rows of a table in an order that keeps near ones together: that of a k-d tree whose leaves are whole
/// panels, and whose cuts seek the gaps between clusters.
CoherentOrder coherent_order(std::span<const float> rows, std::size_t width);

}  // namespace nukc
