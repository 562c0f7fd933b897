#pragma once

#include <vector>

#include "nukc/metric.hpp"
#include "util/numbers.hpp"

namespace nukc {

struct Nearest {
  /// A position in the list of centers; meaningless at an infinite distance.
  Index center = 0;
  double distance = kInfinity;
};

/// For each point, the nearest of `centers`. The verifier's own: it uses neither the algorithms' spatial
/// index nor their graph search.
std::vector<Nearest> nearest_centers(const Metric& metric, const std::vector<Index>& centers);

/// The same for a graph, by Boost's Dijkstra from the edges as they were given.
std::vector<Nearest> nearest_in_graph(const Metric& graph, const std::vector<Index>& centers);

}  // namespace nukc
