#pragma once

#include "metric/graph_space.hpp"

namespace nukc {

/// A subgraph of shortest paths, with its chains contracted: one path between each two terminals whose
/// Voronoi cells touch (Mehlhorn 1988), and one from the center of each ball to each terminal in it. So no
/// distance shrinks, and those from the centers stay. See Space::sketch().
Sketch sketch_graph(const GraphSpace& graph, std::span<const Index> terminals, std::span<const Ball> balls,
                    const Poll& poll);

}  // namespace nukc
