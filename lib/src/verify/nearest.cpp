#include "verify/nearest.hpp"

#include <bit>
#include <nanoflann.hpp>

#include "metric/graph_space.hpp"
#include "metric/point_space.hpp"

namespace nukc {
namespace {

/// The centers, as nanoflann reads them.
struct CenterCloud {
  const PointSpace& space;
  const std::vector<Index>& centers;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return centers.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t center, std::size_t axis) const {
    return space.coordinate(centers[center], axis);
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

/// A nanoflann result set. The tree's Euclidean distance only prunes; the metric's own distance decides.
struct NearestByMetric {
  using DistanceType = double;
  using IndexType = Index;

  const CenterCloud& cloud;
  Index point;
  double near_enough;
  Nearest best;
  double squared_range = std::numeric_limits<double>::max();

  [[nodiscard]] static bool full() { return true; }
  static void sort() {}
  [[nodiscard]] double worstDist() const { return squared_range; }

  bool addPoint(double squared, Index center) {
    if (squared > squared_range) return true;
    const double distance = cloud.space.distance(point, cloud.centers[center]);
    if (distance >= best.distance) return true;
    best = {center, distance};
    if (cloud.space.norm() == Norm::manhattan) squared = distance * distance;
    if (cloud.space.norm() == Norm::chebyshev) squared = distance * distance * cloud.space.dimension();
    squared_range = squared * (1 + kJudgingTolerance);
    return distance >= near_enough;
  }
};

/// A dimension of -1 is any, at the price of an allocation in each search.
template <int kDimension>
class CenterTree {
 public:
  CenterTree(const PointSpace& space, const std::vector<Index>& centers)
      : cloud_{space, centers}, tree_(static_cast<int>(space.dimension()), cloud_) {}

  Nearest find(Index point, double near_enough) {
    Index& hint = hints_[near_enough > 0 ? cell_of(point, 4 / near_enough) : 0];
    const double distance = cloud_.space.distance(point, cloud_.centers[hint]);
    if (distance < near_enough) return {hint, distance};
    NearestByMetric found{cloud_, point, near_enough};
    for (std::size_t axis = 0; axis < query_.size(); ++axis) {
      query_[axis] = cloud_.space.coordinate(point, axis);
    }
    tree_.findNeighbors(found, query_.data(), {});
    hint = found.best.center;
    return found.best;
  }

 private:
  static constexpr int kHintBits = 16;

  [[nodiscard]] std::size_t cell_of(Index point, double cells_per_unit) const {
    std::uint64_t hash = 0;
    for (std::size_t axis = 0; axis < cloud_.space.dimension(); ++axis) {
      hash = ((hash >> 29) + static_cast<std::uint64_t>(
                                 std::llrint(cloud_.space.coordinate(point, axis) * cells_per_unit))) *
             0x9e3779b97f4a7c15;
    }
    return hash >> (64 - kHintBits);
  }

  /// The center last found in each cell of a grid, which is often near enough for the next point there.
  std::vector<Index> hints_ = std::vector<Index>(1 << kHintBits);
  CenterCloud cloud_;
  std::vector<double> query_ = std::vector<double>(cloud_.space.dimension());
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, CenterCloud>, CenterCloud,
                                      kDimension>
      tree_;
};

template <int kDimension>
NearestFinder tree_finder(const PointSpace& space, const std::vector<Index>& centers) {
  using Tree = CenterTree<kDimension>;
  return std::bind_front(&Tree::find, std::make_shared<Tree>(space, centers));
}

Nearest nearest_by_scan(const Space& space, std::span<const Index> centers, Index point, double near_enough) {
  std::array<double, 8> distances;
  Nearest best;
  for (Index first = 0; first < centers.size() && best.distance >= near_enough; first += distances.size()) {
    const std::size_t size = std::min(distances.size(), centers.size() - first);
    space.distances(point, centers.subspan(first, size), kInfinity, {distances.data(), size});
    for (Index i = 0; i < size; ++i) {
      if (distances[i] < best.distance) best = {first + i, distances[i]};
    }
  }
  return best;
}

NearestFinder nearest_finder(const Space& space, const std::vector<Index>& centers) {
  const auto* points = dynamic_cast<const PointSpace*>(&space);
  if (points != nullptr && is_worth_a_tree(points->dimension(), centers.size())) {
    if (points->dimension() == 2) return tree_finder<2>(*points, centers);
    return points->dimension() == 3 ? tree_finder<3>(*points, centers) : tree_finder<-1>(*points, centers);
  }
  return std::bind_front(nearest_by_scan, std::cref(space), std::span(centers));
}

}  // namespace

bool is_worth_a_tree(std::size_t dimension, std::size_t centers) {
  constexpr std::size_t kFewestCenters = 32;
  return centers >= kFewestCenters && dimension < std::bit_width(centers);
}

std::vector<NearestFinder> nearest_finders(const Metric& metric, const std::vector<CenterList>& lists) {
  const Space& space = Space::of(metric);
  if (const auto* graph = dynamic_cast<const GraphSpace*>(&space)) return nearest_in_graph(*graph, lists);
  std::vector<NearestFinder> finders;
  finders.reserve(lists.size());
  for (const CenterList& list : lists) finders.push_back(nearest_finder(space, list.points));
  return finders;
}

}  // namespace nukc
