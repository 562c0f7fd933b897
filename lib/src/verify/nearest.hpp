#pragma once

// The verifier's own searches. They use neither the algorithms' spatial index nor their graph search.

#include <functional>
#include <vector>

#include "nukc/metric.hpp"
#include "util/numbers.hpp"

namespace nukc {

class GraphSpace;

struct Nearest {
  /// A position in the list of centers; meaningless at an infinite distance.
  Index center = 0;
  double distance = kInfinity;
};

/// Gives a point's nearest center, or else any center at a distance below the second argument.
using NearestFinder = std::function<Nearest(Index, double)>;

/// The centers of one class.
struct CenterList {
  double radius = 0;
  std::vector<Index> points;
};

/// A k-d tree prunes once it has about as many centers as a cube has corners.
bool is_worth_a_tree(std::size_t dimension, std::size_t centers);

/// One finder for each list. For a point that a larger radius serves at less distance per radius, a finder
/// may give a farther center or none. The metric and the lists must outlive them.
std::vector<NearestFinder> nearest_finders(const Metric& metric, const std::vector<CenterList>& lists);

/// The same for a graph, by Boost's Dijkstra from the edges as they were given.
std::vector<NearestFinder> nearest_in_graph(const GraphSpace& graph, std::vector<CenterList> lists);

}  // namespace nukc
