#include "metric/graph_space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/iterator_range.hpp>
#include <mutex>
#include <queue>
#include <tuple>

#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

struct ArcLength {
  double length = 0;
};

namespace {

constexpr std::size_t kMostWithRows = 2048;
constexpr std::size_t kFewestForSketch = 20000;
constexpr double kLongestEdge = 1e150;
constexpr Index kNotListed = std::numeric_limits<Index>::max();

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

/// All infinite between searches. Boost's own searches pay for the whole graph on each call; these pay for
/// the ball.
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

class GraphIndex final : public FlatIndex {
 public:
  GraphIndex(const GraphSpace& space, std::span<const Index> points)
      : FlatIndex(points.size()), space_(space), positions_(space.size(), kNotListed) {
    for (Index position = 0; position < points.size(); ++position) positions_[points[position]] = position;
  }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    space_.search(center, radius, found);
    for (Neighbor& neighbor : found) neighbor.position = positions_[neighbor.position];
    std::erase_if(found, [](const Neighbor& neighbor) { return neighbor.position == kNotListed; });
  }

 private:
  const GraphSpace& space_;
  std::vector<Index> positions_;
};

}  // namespace

struct GraphSpace::Arcs {
  ArcGraph graph;
  bool unit_lengths;
};

struct GraphSpace::Row {
  std::once_flag computed;
  std::vector<double> distances;
};

GraphSpace::GraphSpace(std::size_t vertices, std::vector<Edge> edges)
    : Space({vertices, "graph"}), edges_(std::move(edges)) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<ArcLength> lengths;
  for (const auto [from, to, length] : edges_) {
    if (std::max(from, to) >= vertices) {
      throw InputError(fmt::format("the edge {} to {} leaves the {} vertices", from, to, vertices));
    }
    if (!(length >= 0 && length <= kLongestEdge)) {
      throw InputError(fmt::format("the edge {} to {} has the length {}, outside 0 to {}", from, to, length,
                                   kLongestEdge));
    }
    ends.insert(ends.end(), {{from, to}, {to, from}});
    lengths.insert(lengths.end(), 2, {length});
  }
  arcs_ = std::make_unique<Arcs>(
      Arcs{{boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
            static_cast<Index>(vertices)},
           std::ranges::all_of(edges_, [](const Edge& edge) { return edge.length == 1; })});
  if (vertices <= kMostWithRows) rows_ = std::make_unique<Row[]>(vertices);
}

GraphSpace::~GraphSpace() = default;

void GraphSpace::search(std::span<const Index> sources, double radius, std::vector<Neighbor>& found) const {
  std::vector<PathLength>& lengths = path_lengths(size());
  found.clear();
  try {
    (arcs_->unit_lengths ? breadth_first : nearest_first)(arcs_->graph, sources, radius, lengths, found);
  } catch (const std::bad_alloc&) {
    lengths.clear();
    throw;
  }
  // Remembered rows are not charged, since which thread computes one is a matter of chance.
  if (!rows_) work_done += found.size() * ((arcs_->unit_lengths ? 10 : 100) + 3 * edges_.size() / size());
  for (const Neighbor& neighbor : found) lengths[neighbor.position] = {};
}

const std::vector<double>& GraphSpace::row(Index from) const {
  Row& kept = rows_[from];
  std::call_once(kept.computed, [&] {
    std::vector<Neighbor> found;
    search(from, kInfinity, found);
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
  thread_local std::vector<Neighbor> found;
  search(from, limit, found);
  std::vector<PathLength>& lengths = path_lengths(size());
  for (const auto [vertex, length] : found) lengths[vertex].value = length;
  for (std::size_t i = 0; i < to.size(); ++i) out[i] = lengths[to[i]].value;
  for (const Neighbor& neighbor : found) lengths[neighbor.position] = {};
}

double GraphSpace::diameter_bound() const {
  double eccentricity = 0;
  std::vector<bool> seen(size());
  std::vector<Neighbor> component;
  for (Index root = 0; root < size(); ++root) {
    if (seen[root]) continue;
    search(root, kInfinity, component);
    for (const Neighbor& member : component) seen[member.position] = true;
    eccentricity = std::max(eccentricity, component.back().distance);
  }
  return 2 * eccentricity * (1 + kJudgingTolerance);
}

/// Each vertex joins the cell of its nearest point, and two cells that touch get an edge between their
/// points.
std::shared_ptr<const Space> GraphSpace::sketch(const std::vector<Index>& points) const {
  if (size() < 3 * points.size() || size() < kFewestForSketch) return nullptr;
  std::vector<Neighbor> reached;
  search(points, kInfinity, reached);
  std::vector<Neighbor> cells(size(), {kNotListed, kInfinity});
  for (const Index point : points) cells[point] = {point, 0};
  for (const auto [vertex, distance] : reached) {
    for (const auto arc : boost::make_iterator_range(out_edges(vertex, arcs_->graph))) {
      Neighbor& cell = cells[target(arc, arcs_->graph)];
      const double onward = distance + arcs_->graph[arc].length;
      if (onward < cell.distance) cell = {cells[vertex].position, onward};
    }
  }
  std::vector<Edge> links;
  for (const auto [from, to, length] : edges_) {
    const auto [first, second] = std::minmax(cells[from].position, cells[to].position);
    if (first != second) {
      links.push_back(
          {first, second, std::min(kLongestEdge, cells[from].distance + length + cells[to].distance)});
    }
  }
  std::ranges::sort(links, {}, [](const Edge& link) { return std::tuple(link.from, link.to, link.length); });
  const auto parallel = [](const Edge& a, const Edge& b) { return a.from == b.from && a.to == b.to; };
  links.erase(std::unique(links.begin(), links.end(), parallel), links.end());
  work_done += 50 * edges_.size();
  return std::make_shared<GraphSpace>(size(), std::move(links));
}

std::unique_ptr<BallIndex> GraphSpace::index(std::span<const Index> points) const {
  if (rows_) return Space::index(points);
  return std::make_unique<GraphIndex>(*this, points);
}

}  // namespace nukc
