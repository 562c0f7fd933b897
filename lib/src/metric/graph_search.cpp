#include "metric/graph_search.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/iterator_range.hpp>
#include <queue>

#include "util/numbers.hpp"

namespace nukc {

struct ArcLength {
  double length = 0;
};

namespace {

using ArcGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, ArcLength,
                                                    boost::no_property, Index, std::size_t>;

/// A sum that keeps its rounding error (Knuth's two-sum), so that a path is equally long in both directions.
struct PathLength {
  double value = kInfinity;
  double error = 0;

  [[nodiscard]] PathLength plus(double length) const {
    const double sum = value + length;
    const double taken = sum - value;
    const double rest = (value - (sum - taken)) + (length - taken) + error;
    const double rounded = sum + rest;
    return {rounded, rest - (rounded - sum)};
  }

  bool operator<(const PathLength& other) const {
    return value < other.value || (value == other.value && error < other.error);
  }
};

/// All infinite between searches.
std::vector<PathLength>& path_lengths(std::size_t vertices) {
  thread_local std::vector<PathLength> lengths;
  if (lengths.size() < vertices) lengths.resize(vertices);
  return lengths;
}

void breadth_first(const ArcGraph& graph, std::span<const Index> sources, double radius,
                   std::vector<PathLength>& lengths, std::vector<Neighbor>& found) {
  for (const Index source : sources) {
    found.push_back({source, 0});
    lengths[source].value = 0;
  }
  for (std::size_t next = 0; next < found.size() && found[next].distance + 1 <= radius; ++next) {
    const auto [vertex, distance] = found[next];
    for (const Index other : boost::make_iterator_range(adjacent_vertices(vertex, graph))) {
      if (lengths[other].value != kInfinity) continue;
      found.push_back({other, distance + 1});
      lengths[other].value = distance + 1;
    }
  }
}

void nearest_first(const ArcGraph& graph, std::span<const Index> sources, double radius,
                   std::vector<PathLength>& lengths, std::vector<Neighbor>& found) {
  struct Queued {
    PathLength length;
    Index vertex;
    bool operator<(const Queued& other) const { return other.length < length; }
  };
  std::priority_queue<Queued> queue;
  for (const Index source : sources) queue.push({lengths[source] = {0, 0}, source});
  while (!queue.empty()) {
    const auto [length, vertex] = queue.top();
    queue.pop();
    if (lengths[vertex] < length) continue;
    found.push_back({vertex, length.value});
    for (const auto arc : boost::make_iterator_range(out_edges(vertex, graph))) {
      const Index other = target(arc, graph);
      const PathLength onward = length.plus(graph[arc].length);
      if (onward.value <= radius && onward < lengths[other]) queue.push({lengths[other] = onward, other});
    }
  }
}

}  // namespace

struct GraphSearch::Arcs {
  ArcGraph graph;
  bool unit_lengths;
};

GraphSearch::GraphSearch(std::size_t vertices, std::span<const Edge> edges) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<ArcLength> lengths;
  for (const auto [from, to, length] : edges) {
    ends.insert(ends.end(), {{from, to}, {to, from}});
    lengths.insert(lengths.end(), 2, {length});
  }
  arcs_ = std::make_unique<Arcs>(
      Arcs{{boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
            static_cast<Index>(vertices)},
           std::ranges::all_of(edges, [](const Edge& edge) { return edge.length == 1; })});
}

GraphSearch::~GraphSearch() = default;

void GraphSearch::within(std::span<const Index> sources, double radius, std::vector<Neighbor>& found) const {
  std::vector<PathLength>& lengths = path_lengths(num_vertices(arcs_->graph));
  found.clear();
  try {
    (arcs_->unit_lengths ? breadth_first : nearest_first)(arcs_->graph, sources, radius, lengths, found);
  } catch (const std::bad_alloc&) {
    lengths.clear();
    throw;
  }
  for (const Neighbor& neighbor : found) lengths[neighbor.position] = {};
}

std::size_t GraphSearch::distances(Index from, std::span<const Index> to, double limit,
                                   std::span<double> out) const {
  thread_local std::vector<Neighbor> found;
  within({&from, 1}, limit, found);
  std::vector<PathLength>& lengths = path_lengths(num_vertices(arcs_->graph));
  for (const auto [vertex, length] : found) lengths[vertex].value = length;
  for (std::size_t i = 0; i < to.size(); ++i) out[i] = lengths[to[i]].value;
  for (const Neighbor& neighbor : found) lengths[neighbor.position] = {};
  return found.size();
}

std::vector<Neighbor> GraphSearch::cells(std::span<const Index> sources) const {
  const ArcGraph& graph = arcs_->graph;
  std::vector<Neighbor> reached;
  within(sources, kInfinity, reached);
  std::vector<Neighbor> cells(num_vertices(graph), {0, kInfinity});
  for (const Index source : sources) cells[source] = {source, 0};
  for (const Neighbor& next : reached) {
    const Neighbor from = cells[next.position];
    for (const auto arc : boost::make_iterator_range(out_edges(next.position, graph))) {
      Neighbor& cell = cells[target(arc, graph)];
      const double onward = from.distance + graph[arc].length;
      if (onward < cell.distance) cell = {from.position, onward};
    }
  }
  return cells;
}

std::size_t GraphSearch::work_for_each_vertex() const {
  return (arcs_->unit_lengths ? 10 : 100) + 3 * num_edges(arcs_->graph) / 2 / num_vertices(arcs_->graph);
}

}  // namespace nukc
