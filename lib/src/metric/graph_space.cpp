#include "metric/graph_space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <tuple>

#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

namespace {

constexpr std::size_t kMostWithRows = 2048;
constexpr std::size_t kFewestForSketch = 20000;
constexpr double kLongestEdge = 1e150;
constexpr Index kNotListed = std::numeric_limits<Index>::max();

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

struct GraphSpace::Row {
  std::once_flag computed;
  std::vector<double> distances;
};

GraphSpace::GraphSpace(std::size_t vertices, std::vector<Edge> edges)
    : Space({vertices, "graph"}), edges_(validated(vertices, std::move(edges))), search_(vertices, edges_) {
  if (vertices <= kMostWithRows) rows_ = std::make_unique<Row[]>(vertices);
}

GraphSpace::~GraphSpace() = default;

void GraphSpace::search(Index source, double radius, std::vector<Neighbor>& found) const {
  search_.within(source, radius, found);
  // Remembered rows are not charged, since which thread computes one is a matter of chance.
  if (!rows_) work_done += found.size() * search_.work_for_each_vertex();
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
  work_done += search_.distances(from, to, limit, out) * search_.work_for_each_vertex();
}

double GraphSpace::diameter_bound() const {
  double eccentricity = 0;
  std::vector<bool> seen(size());
  std::vector<Neighbor> component;
  for (Index root = 0; root < size(); ++root) {
    if (seen[root]) continue;
    search(root, kInfinity, component);
    for (const auto [member, distance] : component) {
      seen[member] = true;
      eccentricity = std::max(eccentricity, distance);
    }
  }
  return 2 * eccentricity * (1 + kJudgingTolerance);
}

/// Each vertex joins the cell of its nearest point, and two cells that touch get an edge between their
/// points.
std::shared_ptr<const Space> GraphSpace::sketch(const std::vector<Index>& points) const {
  if (size() < 3 * points.size() || size() < kFewestForSketch) return nullptr;
  const std::vector<Neighbor> cells = search_.cells(points);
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
  work_done += 50 * edges_.size() + size() * search_.work_for_each_vertex();
  return std::make_shared<GraphSpace>(size(), std::move(links));
}

std::unique_ptr<BallIndex> GraphSpace::index(std::span<const Index> points) const {
  if (rows_) return Space::index(points);
  return std::make_unique<GraphIndex>(*this, points);
}

}  // namespace nukc
