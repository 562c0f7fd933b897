// There are k1 + 1 groups far apart, each made of clusters. A large ball covers a group and a small one a
// cluster, so one group is left to the k2 small balls and the z spare points (outliers and third balls):
//   a heavy group has k2 + 1 clusters of z + 1 points,
//   a light group has k2 + z + 1 single points,
// and either is one point too many. The LP takes k2/(k2+1) of a large ball from a heavy group, whose clusters
// the small balls then fill, and the rest from a light group, which loses 1 + z/(k2+1) <= z points if z >= 2.
// With room to spare in that inequality the LP dodges each cut by uncovering a cluster's representative.
#include <fmt/format.h>

#include <algorithm>

#include "family.hpp"
#include "io/values.hpp"
#include "layout.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

struct GapPoint {
  std::size_t group;
  std::size_t cluster;
};

std::vector<GapPoint> gap_points(std::size_t k1, std::size_t k2, std::size_t spare) {
  std::vector<GapPoint> points;
  for (std::size_t group = 0; group <= k1; ++group) {
    const bool heavy = group % 2 == 0;
    const std::size_t size = heavy ? (k2 + 1) * (spare + 1) : k2 + spare + 1;
    if (std::max(k2, spare) > kMaxMatrixSize || points.size() + size > kMaxMatrixSize) {
      throw InputError(fmt::format("these counts and outliers need more than {} points", kMaxMatrixSize));
    }
    for (std::size_t i = 0; i < size; ++i) points.push_back({group, heavy ? i / (spare + 1) : i});
  }
  return points;
}

Balls gap_balls(const Settings& settings) {
  const bool three = io::split_list(settings.text_or("counts", settings.text_or("radii", ""))).size() == 3;
  const std::string counts = settings.text_or("counts", three ? "1,1,4" : "1,1");
  const std::size_t classes = io::split_list(counts).size();
  if (classes != 2 && classes != 3) throw InputError("counts: give two or three, as in 2,1 or 2,1,2");
  Balls balls{checked_classes(settings.text_or("radii", three ? "1000,1,0.001" : "1000,1"), counts),
              io::parse_integer(settings.text_or("outliers", three ? "0" : "4"), "outliers")};
  if (balls.largest_first().size() != classes) throw InputError("counts: each must be at least 1");
  return balls;
}

Builder prepare_lp_gap(const Settings& settings) {
  const Balls balls = gap_balls(settings);
  const std::vector<std::size_t> order = balls.largest_first();
  const BallClass large = balls.classes[order[0]];
  const BallClass small = balls.classes[order[1]];
  const BallClass third = order.size() == 3 ? balls.classes[order[2]] : BallClass{0, 0};
  if (small.radius == large.radius || small.radius == third.radius) {
    throw InputError("radii: they must differ, and the two largest must be positive");
  }
  // At this dilation a ball does the work of the next larger one.
  double gap = large.radius / small.radius;
  if (third.radius > 0) gap = std::min(gap, small.radius / third.radius);
  if (gap * large.radius > 1e100) throw InputError("radii: they would make distances above 1e100");

  const std::size_t spare = std::min(balls.outliers, io::kMaxPoints) + std::min(third.count, io::kMaxPoints);
  if (spare < 2) throw InputError("outliers and third balls together must be at least 2, or there is no gap");
  return [=, points = gap_points(large.count, small.count, spare)](Random& random) {
    const auto distance = [&](Index u, Index v) {
      if (points[u].group != points[v].group) return gap * large.radius;
      return points[u].cluster != points[v].cluster ? large.radius : small.radius;
    };
    return Generated{balls.over(matrix_in_order(permutation(points.size(), random), distance)), gap};
  };
}

}  // namespace

Family lp_gap_family() {
  return {
      {"lp-gap",
       "The LP is feasible at dilation 1 by splitting a large ball between two groups; only cuts refute it.",
       {},
       "two radii (by default radii=1000,1 counts=1,1 outliers=4) or three (radii=1000,1,0.001 "
       "counts=1,1,4); they set the size",
       "the smallest ratio of a radius to the next"},
      prepare_lp_gap};
}

}  // namespace nukc::generators
