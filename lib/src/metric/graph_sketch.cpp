#include "metric/graph_sketch.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

using Arc = std::pair<Index, Index>;

/// Collects paths as arcs in both directions.
class Paths {
 public:
  void add_edge(Index from, Index to) { arcs_.insert(arcs_.end(), {{from, to}, {to, from}}); }

  /// From a vertex up its tree, as far as no earlier path has gone. It marks the way in `parents`.
  void add_way_up(Index vertex, std::vector<Index>& parents) {
    while (parents[vertex] != vertex) {
      const Index parent = std::exchange(parents[vertex], vertex);
      add_edge(vertex, parent);
      vertex = parent;
    }
  }

  std::vector<Arc> sorted_arcs() && {
    work_done += 60 * arcs_.size();
    std::ranges::sort(arcs_);
    arcs_.erase(std::unique(arcs_.begin(), arcs_.end()), arcs_.end());
    return std::move(arcs_);
  }

 private:
  std::vector<Arc> arcs_;
};

/// For each two cells that touch, the edge between them on the shortest way from one terminal to the other.
std::vector<Edge> bridges(std::span<const Edge> edges, const std::vector<Neighbor>& cells) {
  std::unordered_map<std::uint64_t, std::size_t> place_of_pair;
  std::vector<Edge> best;
  for (const auto [from, to, length] : edges) {
    const auto [first, second] = std::minmax(cells[from].position, cells[to].position);
    if (first == second) continue;
    const Edge bridge{from, to, cells[from].distance + length + cells[to].distance};
    const auto [entry, is_new] = place_of_pair.try_emplace(std::uint64_t{first} << 32 | second, best.size());
    if (is_new) best.push_back(bridge);
    if (bridge.length < best[entry->second].length) best[entry->second] = bridge;
    work_done += 20;
  }
  work_done += 4 * edges.size();
  return best;
}

/// Keeps the terminals and the vertices where paths fork, and makes one edge of each chain between them.
Sketch contract_chains(const GraphSpace& graph, const std::vector<Arc>& arcs,
                       std::span<const Index> terminals) {
  std::vector<Index> first_arc(graph.size() + 1);
  for (const Arc& arc : arcs) ++first_arc[arc.first + 1];
  std::vector<Index> number(graph.size(), Sketch::kNoPoint);
  for (const Index terminal : terminals) number[terminal] = 0;
  Sketch sketch;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (number[vertex] == 0 || first_arc[vertex + 1] > 2) {
      number[vertex] = static_cast<Index>(sketch.points.size());
      sketch.points.push_back(vertex);
    }
    first_arc[vertex + 1] += first_arc[vertex];
  }
  std::vector<Edge> chains;
  for (auto [from, to] : arcs) {
    if (number[from] == Sketch::kNoPoint) continue;
    Edge chain{number[from], 0, graph.search().edge_length(from, to)};
    while (number[to] == Sketch::kNoPoint) {
      const Index one = arcs[first_arc[to]].second;
      from = std::exchange(to, one != from ? one : arcs[first_arc[to] + 1].second);
      chain.length = std::min(kLongestEdge, chain.length + graph.search().edge_length(from, to));
    }
    chain.to = number[to];
    if (chain.from < chain.to) chains.push_back(chain);
  }
  work_done += 4 * graph.size() + 20 * arcs.size();
  sketch.space = std::make_shared<GraphSpace>(sketch.points.size(), std::move(chains));
  sketch.nearest_terminal = std::move(number);
  return sketch;
}

}  // namespace

Sketch sketch_graph(const GraphSpace& graph, std::span<const Index> terminals, std::span<const Ball> balls,
                    const Poll& poll) {
  Paths paths;
  std::vector<Index> parents;
  const std::vector<Neighbor> cells = graph.search().cells(terminals, &parents);
  poll();
  for (const Edge& bridge : bridges(graph.edges(), cells)) {
    paths.add_edge(bridge.from, bridge.to);
    paths.add_way_up(bridge.from, parents);
    paths.add_way_up(bridge.to, parents);
  }
  for (const Ball& ball : balls) {
    poll();
    parents = graph.search().forest({&ball.center, 1}, ball.radius);
    for (const Index terminal : terminals) paths.add_way_up(terminal, parents);
  }
  Sketch sketch = contract_chains(graph, std::move(paths).sorted_arcs(), terminals);
  const std::vector<Index> number = sketch.nearest_terminal;
  std::ranges::transform(cells, sketch.nearest_terminal.begin(), [&](const Neighbor& cell) {
    return cell.distance < kInfinity ? number[cell.position] : Sketch::kNoPoint;
  });
  return sketch;
}

}  // namespace nukc
