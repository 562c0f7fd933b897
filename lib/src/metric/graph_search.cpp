#include "metric/graph_search.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/iterator_range.hpp>
#include <utility>

#include "metric/path_length.hpp"
#include "metric/path_queue.hpp"
#include "metric/space.hpp"
#include "util/memory.hpp"
#include "util/work.hpp"

namespace nukc {

struct ArcLength {
  double length = 0;
};

namespace {

using ArcGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, ArcLength,
                                                    boost::no_property, Index, std::size_t>;

/// All infinite between searches.
template <class Length>
std::vector<Length>& path_lengths(std::size_t vertices) {
  thread_local std::vector<Length> lengths;
  if (lengths.size() < vertices) lengths = large_vector<Length>(vertices);
  return lengths;
}

/// A fraction of a usual vertex's shortest edge above 0. Shortest paths are made of such edges, which in a
/// dense graph are far below the mean.
double bucket_width(const ArcGraph& graph) {
  std::vector<double> sample;
  for (std::size_t vertex = 0; vertex < num_vertices(graph); vertex += 1 + num_vertices(graph) / 1000) {
    double shortest = kInfinity;
    for (const auto arc : boost::make_iterator_range(out_edges(static_cast<Index>(vertex), graph))) {
      if (graph[arc].length > 1e-300) shortest = std::min(shortest, graph[arc].length);
    }
    if (shortest < kInfinity) sample.push_back(shortest);
  }
  std::ranges::sort(sample);
  return sample.empty() ? 1 : sample[sample.size() / 2] / 2;
}

}  // namespace

/// The searches call step(from, to) whenever they find a shorter way to `to`.
struct GraphSearch::Arcs {
  ArcGraph graph;
  bool unit_lengths;
  bool short_sums;
  double width = bucket_width(graph);

  template <class Length, class Step>
  void breadth_first(double radius, std::vector<Length>& lengths, std::vector<Neighbor>& found,
                     const Step& step) const {
    for (std::size_t next = 0; next < found.size() && found[next].distance + 1 <= radius; ++next) {
      const auto [vertex, distance] = found[next];
      for (const Index other : boost::make_iterator_range(adjacent_vertices(vertex, graph))) {
        if (lengths[other].value != kInfinity) continue;
        found.push_back({other, distance + 1});
        lengths[other].value = distance + 1;
        step(vertex, other);
      }
    }
  }

  /// A large graph's search mostly waits for memory, unless it asks for that of many vertices at once.
  template <class Path, class Length>
  void prefetch(std::span<const Path> paths, const std::vector<Length>& lengths) const {
    constexpr std::size_t kMostInCache = 30000;
    if (num_vertices(graph) <= kMostInCache) return;
    for (const Path& path : paths) {
      __builtin_prefetch(&lengths[path.vertex]);
      if (out_degree(path.vertex, graph) == 0) continue;
      __builtin_prefetch(&*adjacent_vertices(path.vertex, graph).first);
      __builtin_prefetch(&graph[*out_edges(path.vertex, graph).first]);
    }
    for (const Path& path : paths) {
      for (const Index other : boost::make_iterator_range(adjacent_vertices(path.vertex, graph))) {
        __builtin_prefetch(&lengths[other]);
      }
    }
    asm volatile("");  // GCC drops a call that has no other effect
  }

  template <class Length, class Step>
  void near_first(double radius, std::vector<Length>& lengths, std::vector<Neighbor>& found,
                  const Step& step) const {
    using Path = typename PathQueue<Length>::Path;
    thread_local PathQueue<Length> of_this_thread;
    PathQueue<Length>& queue = of_this_thread;
    queue.reset(width);
    for (const Neighbor& source : found) queue.push({.value = 0}, source.position);
    const auto announce = [&](std::span<const Path> paths) { prefetch(paths, lengths); };
    queue.drain(announce, [&](const Path& path) {
      if (lengths[path.vertex] < path.length) return;
      for (const auto arc : boost::make_iterator_range(out_edges(path.vertex, graph))) {
        const Index other = target(arc, graph);
        const Length onward = path.length.plus(graph[arc].length);
        if (onward.value > radius || !(onward < lengths[other])) continue;
        if (lengths[other].value == kInfinity) found.emplace_back().position = other;
        queue.push(lengths[other] = onward, other);
        step(path.vertex, other);
      }
    });
  }

  template <class Step>
  void search(std::span<const Index> sources, double radius, std::vector<Neighbor>& found,
              const Step& step) const {
    if (short_sums) return search_with<PathLength>(sources, radius, found, step);
    search_with<WidePathLength>(sources, radius, found, step);
  }

  template <class Length, class Step>
  void search_with(std::span<const Index> sources, double radius, std::vector<Neighbor>& found,
                   const Step& step) const {
    std::vector<Length>& lengths = path_lengths<Length>(num_vertices(graph));
    found.clear();
    for (const Index source : sources) found.push_back({source, 0});
    for (const Index source : sources) lengths[source].value = 0;
    try {
      unit_lengths ? breadth_first(radius, lengths, found, step) : near_first(radius, lengths, found, step);
    } catch (const std::bad_alloc&) {
      lengths.clear();
      throw;
    }
    for (auto& [vertex, distance] : found) distance = std::exchange(lengths[vertex], {}).value;
  }
};

GraphSearch::GraphSearch(std::size_t vertices, std::span<const Edge> edges, Ways ways) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<ArcLength> lengths;
  for (const auto [from, to, length] : edges) {
    ends.emplace_back(from, to);
    if (ways == Ways::both) ends.emplace_back(to, from);
    lengths.resize(ends.size(), {length});
  }
  arcs_ = std::make_unique<Arcs>(
      Arcs{{boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
            static_cast<Index>(vertices)},
           std::ranges::all_of(edges, [](const Edge& edge) { return edge.length == 1; }),
           has_short_sums(vertices, edges)});
}

GraphSearch::~GraphSearch() = default;

void GraphSearch::within(Index source, double radius, std::vector<Neighbor>& found) const {
  arcs_->search({&source, 1}, radius, found, [](Index, Index) {});
}

std::size_t GraphSearch::distances(Index from, std::span<const Index> to, double limit,
                                   std::span<double> out) const {
  thread_local std::vector<Neighbor> found;
  within(from, limit, found);
  std::vector<PathLength>& lengths = path_lengths<PathLength>(num_vertices(arcs_->graph));
  for (const auto [vertex, length] : found) lengths[vertex].value = length;
  for (std::size_t i = 0; i < to.size(); ++i) out[i] = lengths[to[i]].value;
  for (const Neighbor& neighbor : found) lengths[neighbor.position] = {};
  return found.size();
}

std::vector<Neighbor> GraphSearch::cells(std::span<const Index> sources, std::vector<Index>* parents) const {
  std::vector<Neighbor> cells = large_vector<Neighbor>(num_vertices(arcs_->graph), {0, kInfinity});
  for (const Index source : sources) cells[source].position = source;
  if (parents != nullptr) *parents = all_indices(cells.size());
  thread_local std::vector<Neighbor> reached;
  arcs_->search(sources, kInfinity, reached, [&](Index from, Index to) {
    cells[to].position = cells[from].position;
    if (parents != nullptr) (*parents)[to] = from;
  });
  work_done += 2 * cells.size() + reached.size() * work_for_each_vertex();
  for (const auto [vertex, distance] : reached) cells[vertex].distance = distance;
  return cells;
}

std::vector<Index> GraphSearch::forest(std::span<const Index> sources, double radius) const {
  std::vector<Index> parents = all_indices(num_vertices(arcs_->graph));
  thread_local std::vector<Neighbor> reached;
  arcs_->search(sources, radius, reached, [&](Index from, Index to) { parents[to] = from; });
  work_done += parents.size() + reached.size() * work_for_each_vertex();
  return parents;
}

double GraphSearch::edge_length(Index from, Index to) const {
  const ArcGraph& graph = arcs_->graph;
  if (out_degree(to, graph) < out_degree(from, graph)) std::swap(from, to);
  double shortest = kInfinity;
  for (const auto arc : boost::make_iterator_range(out_edges(from, graph))) {
    if (target(arc, graph) == to) shortest = std::min(shortest, graph[arc].length);
  }
  return shortest;
}

std::vector<Index> GraphSearch::clustered_order() const {
  constexpr std::size_t kClusterSize = 16;
  enum class State : std::uint8_t { unseen, on_the_front, placed };
  const ArcGraph& graph = arcs_->graph;
  std::vector<State> states(num_vertices(graph));
  std::vector<Index> order;
  std::vector<Index> front;
  const auto grow_cluster = [&](Index seed) {
    const std::size_t first = order.size();
    states[seed] = State::placed;
    order.push_back(seed);
    for (std::size_t next = first; next < order.size(); ++next) {
      for (const Index other : boost::make_iterator_range(adjacent_vertices(order[next], graph))) {
        if (states[other] != State::placed && order.size() < first + kClusterSize) {
          states[other] = State::placed;
          order.push_back(other);
        } else if (states[other] == State::unseen) {
          states[other] = State::on_the_front;
          front.push_back(other);
        }
      }
    }
  };
  for (Index root = 0; root < states.size(); ++root) {
    front.assign(1, root);
    for (std::size_t next = 0; next < front.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      if (states[front[next]] != State::placed) grow_cluster(front[next]);
    }
  }
  return order;
}

std::size_t GraphSearch::work_for_each_vertex() const {
  const std::size_t for_sums = arcs_->short_sums ? 60 : 300;
  return (arcs_->unit_lengths ? 10 : for_sums) + 3 * num_edges(arcs_->graph) / 2 / num_vertices(arcs_->graph);
}

}  // namespace nukc
