#include "verify/nearest.hpp"

#include <nanoflann.hpp>

#include "metric/point_space.hpp"

namespace nukc {
namespace {

/// The centers, as nanoflann reads them.
struct CenterCloud {
  const PointSpace& space;
  const std::vector<Index>& centers;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return centers.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t center, std::size_t axis) const {
    return space.at(centers[center])[axis];
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

/// A nanoflann result set. The tree's Euclidean distance only prunes; the metric's own distance decides.
struct NearestByMetric {
  const CenterCloud& cloud;
  Index point;
  Nearest best;
  double squared_range = std::numeric_limits<double>::max();

  [[nodiscard]] static bool full() { return true; }
  [[nodiscard]] double worstDist() const { return squared_range; }

  bool addPoint(double squared, Index center) {
    if (squared > squared_range) return true;
    const double distance = cloud.space.distance(point, cloud.centers[center]);
    if (distance >= best.distance) return true;
    best = {center, distance};
    if (cloud.space.norm() == Norm::manhattan) squared = distance * distance;
    if (cloud.space.norm() == Norm::chebyshev) squared = distance * distance * cloud.space.dimension();
    squared_range = squared * (1 + kJudgingTolerance);
    return true;
  }
};

std::vector<Nearest> nearest_by_tree(const PointSpace& space, const std::vector<Index>& centers) {
  using Tree =
      nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, CenterCloud>, CenterCloud>;
  const CenterCloud cloud{space, centers};
  const Tree tree(static_cast<int>(space.dimension()), cloud);
  std::vector<Nearest> nearest(space.size());
  for (Index point = 0; point < space.size(); ++point) {
    NearestByMetric found{cloud, point};
    tree.findNeighbors(found, space.at(point), {});
    nearest[point] = found.best;
  }
  return nearest;
}

std::vector<Nearest> nearest_by_scan(const Space& space, const std::vector<Index>& centers) {
  std::vector<Nearest> nearest(space.size());
  std::vector<double> distances(centers.size());
  for (Index point = 0; point < space.size(); ++point) {
    space.distances(point, centers, kInfinity, distances);
    for (Index center = 0; center < centers.size(); ++center) {
      if (distances[center] < nearest[point].distance) nearest[point] = {center, distances[center]};
    }
  }
  return nearest;
}

}  // namespace

std::vector<Nearest> nearest_centers(const Metric& metric, const std::vector<Index>& centers) {
  constexpr std::size_t kFewestForTree = 32;
  constexpr std::size_t kMostDimensions = 8;
  if (!metric.edges().empty()) return nearest_in_graph(metric, centers);
  const Space& space = Space::of(metric);
  const auto* points = dynamic_cast<const PointSpace*>(&space);
  if (points != nullptr && points->dimension() <= kMostDimensions && centers.size() >= kFewestForTree) {
    return nearest_by_tree(*points, centers);
  }
  return nearest_by_scan(space, centers);
}

}  // namespace nukc
