#include "metric/graph_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "metric/clamping.hpp"
#include "metric/graph_index.hpp"
#include "metric/graph_sketch.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

namespace {

constexpr std::size_t kMostWithRows = 2048;

std::vector<Edge> validated(std::size_t vertices, std::vector<Edge> edges) {
  for (const auto [from, to, length] : edges) {
    if (std::max(from, to) >= vertices) {
      throw InputError(fmt::format("the edge {} to {} leaves the {} vertices", from, to, vertices));
    }
    if (!(length >= 0 && length <= kLongestEdge)) {
      throw InputError(fmt::format("the edge {} to {} has the length {}, outside 0 to {}", from, to, length,
                                   kLongestEdge));
    }
  }
  return edges;
}

Space::Facts facts_of_graph(std::size_t vertices, Ways ways) {
  if (ways == Ways::both) return {vertices, "graph"};
  return {.size = 2 * vertices, .name = "one-way", .is_metric = false, .first_side = vertices};
}

std::vector<Edge> on_two_sides(std::size_t vertices, std::span<const Edge> arcs) {
  const auto side = static_cast<Index>(vertices);
  std::vector<Edge> both;
  both.reserve(2 * arcs.size());
  for (const auto [from, to, length] : arcs) {
    both.insert(both.end(), {{to, from, length}, {side + from, side + to, length}});
  }
  return both;
}

}  // namespace

struct GraphSpace::Row {
  std::once_flag computed;
  std::vector<double> distances;
};

GraphSpace::GraphSpace(std::size_t vertices, std::vector<Edge> edges, Ways ways)
    : Space(facts_of_graph(vertices, ways)),
      edges_(validated(vertices, std::move(edges))),
      search_(ways == Ways::both ? GraphSearch(vertices, edges_)
                                 : GraphSearch(size(), on_two_sides(vertices, edges_), ways)),
      whole_(std::ranges::all_of(edges_, is_whole, &Edge::length)) {
  if (vertices <= kMostWithRows) rows_ = std::make_unique<Row[]>(size());
  if (auto longer = clamp_edges(edges_)) {
    clamp_to(std::make_unique<GraphSpace>(vertices, std::move(*longer), ways), {.from_below = true});
  }
}

GraphSpace::~GraphSpace() = default;

void GraphSpace::within(Index source, double radius, std::vector<Neighbor>& found) const {
  search_.within(source, radius, found);
  // Remembered rows are not charged, since which thread computes one is a matter of chance.
  if (!rows_) work_done += found.size() * search_.work_for_each_vertex();
  if (!has_two_sides()) return;
  for (Neighbor& vertex : found) vertex.position = twin(vertex.position);
  found.push_back({source, 0});
}

std::vector<Neighbor> GraphSpace::cells(std::span<const Index> sources) const {
  std::vector<Neighbor> nearest = search_.cells(sources);
  nearest.erase(nearest.begin(), nearest.begin() + static_cast<std::ptrdiff_t>(facts().first_side));
  return nearest;
}

const std::vector<Index>& GraphSpace::clustered_order() const {
  std::call_once(ordered_, [&] { order_ = search_.clustered_order(); });
  return order_;
}

const std::vector<double>& GraphSpace::row(Index from) const {
  Row& kept = rows_[from];
  std::call_once(kept.computed, [&] {
    std::vector<Neighbor> found;
    within(from, kInfinity, found);
    kept.distances.assign(size(), kInfinity);
    for (const auto [vertex, length] : found) kept.distances[vertex] = length;
  });
  return kept.distances;
}

double GraphSpace::distance(Index from, Index to) const {
  double length = 0;
  distances(from, {&to, 1}, kInfinity, {&length, 1});
  return length;
}

void GraphSpace::distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const {
  if (rows_) {
    const std::vector<double>& known = row(from);
    for (std::size_t i = 0; i < to.size(); ++i) out[i] = known[to[i]];
    return;
  }
  std::vector<Index> twins(has_two_sides() ? to.size() : 0);
  for (std::size_t i = 0; i < twins.size(); ++i) twins[i] = twin(to[i]);
  work_done +=
      search_.distances(from, has_two_sides() ? twins : to, limit, out) * search_.work_for_each_vertex();
  for (std::size_t i = 0; i < twins.size(); ++i) out[i] = to[i] == from ? 0 : out[i];
}

double GraphSpace::diameter_bound() const {
  double eccentricity = 0;
  std::vector<bool> seen(size());
  std::vector<Neighbor> component;
  for (Index root = 0; root < size(); ++root) {
    if (seen[root]) continue;
    within(root, kInfinity, component);
    for (const auto [member, distance] : component) {
      seen[member] = true;
      eccentricity = std::max(eccentricity, distance);
    }
  }
  return 2 * eccentricity * (1 + kJudgingTolerance);
}

std::optional<Sketch> GraphSpace::sketch(std::span<const Index> terminals, std::span<const Ball> balls,
                                         const Poll& poll) const {
  return sketch_graph(*this, terminals, balls, poll);
}

std::unique_ptr<BallIndex> GraphSpace::index(std::span<const Index> points) const {
  if (rows_) return Space::index(points);
  return make_graph_index(*this, points);
}

}  // namespace nukc
