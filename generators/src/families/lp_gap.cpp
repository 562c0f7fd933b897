// There are k1 + 1 groups far apart, each made of clusters. A large ball covers a group and a small one a
// cluster, so one group is left to the k2 small balls and the z spare points (outliers and third balls):
//   a heavy group has k2 + 1 clusters of z + 1 points,
//   a light group has k2 + z + 1 single points,
// and either is one point too many. The LP takes k2/(k2+1) of a large ball from a heavy group, whose clusters
// the small balls then fill, and the rest from a light group, which loses 1 + z/(k2+1) <= z points if z >= 2.
// With room to spare in that inequality the LP dodges each cut by uncovering a cluster's representative.
//
// That takes the three smallest radii. Each larger one, with k balls, repeats all below it k + 1 times, so
// far apart that its ball covers one copy. One copy is left without such a ball, and so the gap is on every
// level.
#include <fmt/format.h>

#include <algorithm>

#include "family.hpp"
#include "layout.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"
#include "util/numbers.hpp"
#include "util/values.hpp"

namespace nukc::generators {
namespace {

/// The radii that the groups and clusters are made for.
constexpr std::size_t kGroupClasses = 3;

/// Each further radius at least doubles the ten points of the least instance, and one more would pass
/// kMaxMatrixSize.
constexpr std::size_t kMostGapClasses = 10;

struct GapPoint {
  std::size_t group;
  std::size_t cluster;
};

[[noreturn]] void fail_for_gap_size() {
  throw InputError(fmt::format("these counts and outliers need more than {} points", kMaxMatrixSize));
}

std::vector<GapPoint> gap_points(std::size_t k1, std::size_t k2, std::size_t spare) {
  std::vector<GapPoint> points;
  for (std::size_t group = 0; group <= k1; ++group) {
    const bool heavy = group % 2 == 0;
    const std::size_t size = heavy ? (k2 + 1) * (spare + 1) : k2 + spare + 1;
    if (std::max(k2, spare) > kMaxMatrixSize || points.size() + size > kMaxMatrixSize) fail_for_gap_size();
    for (std::size_t i = 0; i < size; ++i) points.push_back({group, heavy ? i / (spare + 1) : i});
  }
  return points;
}

Balls gap_balls(const Settings& settings) {
  const std::size_t classes =
      io::split_list(settings.text_or("counts", settings.text_or("radii", "1,1"))).size();
  if (classes < 2 || classes > kMostGapClasses) {
    throw InputError(fmt::format("{}: give 2 to {}, as in 2,1 or 4,2,1",
                                 settings.given("counts") ? "counts" : "radii", kMostGapClasses));
  }
  std::string radii = classes == 2 ? "1000,1" : "1000,1,0.001";
  std::string counts = classes == 2 ? "1,1" : "1,1,4";
  for (std::size_t i = kGroupClasses; i < classes; ++i) {
    radii = fmt::format("1e{},{}", 3 * (i - 1), radii);  // 1,000 times the next
    counts.insert(0, "1,");
  }
  Balls balls{checked_classes(settings.text_or("radii", radii), settings.text_or("counts", counts)),
              io::parse_integer(settings.text_or("outliers", classes == 2 ? "4" : "0"), "outliers")};
  if (balls.largest_first().size() != classes) throw InputError("counts: each must be at least 1");
  return balls;
}

/// The least dilation at which a ball does the work of the next larger one.
double least_radius_ratio(const std::vector<BallClass>& falling) {
  double gap = kInfinity;
  for (std::size_t i = 1; i < falling.size(); ++i) {
    if (falling[i].radius == falling[i - 1].radius) {
      throw InputError("radii: they must differ, and the two largest must be positive");
    }
    if (falling[i].radius > 0) gap = std::min(gap, falling[i - 1].radius / falling[i].radius);
  }
  if (gap * falling[0].radius > 1e100) throw InputError("radii: they would make distances above 1e100");
  return gap;
}

/// Entry i is the number of points in the instance for the classes from i on, up to i = `outer`.
std::vector<std::size_t> nested_sizes(const std::vector<BallClass>& falling, std::size_t outer,
                                      std::size_t innermost) {
  std::vector<std::size_t> sizes(outer + 1, innermost);
  for (std::size_t i = outer; i-- > 0;) {
    if (falling[i].count >= kMaxMatrixSize / sizes[i + 1]) fail_for_gap_size();
    sizes[i] = (falling[i].count + 1) * sizes[i + 1];
  }
  return sizes;
}

Builder prepare_lp_gap(const Settings& settings) {
  const Balls balls = gap_balls(settings);
  std::vector<BallClass> falling;
  for (const std::size_t i : balls.largest_first()) falling.push_back(balls.classes[i]);
  if (falling.size() < kGroupClasses) falling.push_back({0, 0});
  const double gap = least_radius_ratio(falling);
  const std::size_t outer = falling.size() - kGroupClasses;

  const std::size_t spare =
      std::min(balls.outliers, io::kMaxPoints) + std::min(falling.back().count, io::kMaxPoints);
  if (spare < 2) {
    throw InputError(
        "outliers and, from three radii on, the smallest balls must together be at least 2, or there is no "
        "gap");
  }
  const std::vector<GapPoint> points = gap_points(falling[outer].count, falling[outer + 1].count, spare);
  const std::vector<std::size_t> sizes = nested_sizes(falling, outer, points.size());

  // The first class whose balls hold only one of two points.
  const auto parting_class = [=](Index u, Index v) {
    for (std::size_t i = 0; i < outer; ++i) {
      if (u / sizes[i + 1] != v / sizes[i + 1]) return i;
    }
    const GapPoint& one = points[u % points.size()];
    const GapPoint& other = points[v % points.size()];
    if (one.group != other.group) return outer;
    return one.cluster != other.cluster ? outer + 1 : outer + 2;
  };
  return [=](Random& random) {
    const auto distance = [&](Index u, Index v) {
      const std::size_t parting = parting_class(u, v);
      return parting == 0 ? gap * falling[0].radius : falling[parting - 1].radius;
    };
    return Generated{balls.over(matrix_in_order(permutation(sizes[0], random), distance)), gap};
  };
}

}  // namespace

Family lp_gap_family() {
  return {
      {"lp-gap",
       "The LP is feasible at dilation 1 by splitting a large ball between two groups; only cuts or branches "
       "refute it.",
       {},
       "two radii (by default radii=1000,1 counts=1,1 outliers=4), three (radii=1000,1,0.001 "
       "counts=1,1,4) or up to ten (each further one 1000 times larger, with one ball); they set the size",
       "the smallest ratio of a radius to the next"},
      prepare_lp_gap};
}

}  // namespace nukc::generators
