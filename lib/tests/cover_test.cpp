// What the search and the bound know of distances, against the distances themselves.

#include <gtest/gtest.h>

#include <algorithm>

#include "bound/site_groups.hpp"
#include "cover/evaluator.hpp"
#include "cover/neighborhoods.hpp"
#include "cover/site_mask.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

std::vector<bool> listed_points(const PointSet& sites, Neighborhoods& neighborhoods, Ball ball) {
  MaskBuilder builder(sites.size());
  neighborhoods.visit(
      sites, {&ball, 1}, 1.5, [&](std::size_t, const Hits& near) { builder.add(near); }, unlimited());
  std::vector<bool> listed(sites.space().size());
  for (const MaskBlock entry : builder.take()) {
    for_each_site(entry, [&](Index slot) { listed[sites.in_slot(slot)] = true; });
  }
  return listed;
}

TEST(Neighborhoods, ErrOnlyOnTheChosenSideOfTheRim) {
  Random random(4);
  std::vector<Metric> metrics = metrics_of_every_kind(random);
  metrics.push_back(random_points(2100, 12, random));
  for (const Metric& metric : metrics) {
    const PointSet sites(Space::of(metric), all_indices(metric.size()));
    const std::vector<double> row = metric.distances_from(7);
    for (const Rim rim : {Rim::exact, Rim::included, Rim::excluded}) {
      Neighborhoods neighborhoods(rim, 1e9);
      double blur = 0;
      for (int round = 0; round < 12; ++round) {
        // On a distance and just below it, where rounding would show.
        const double radius = round % 2 == 0 ? random.pick(row) : std::nextafter(random.pick(row), 0.0);
        if (radius > 1e300) continue;
        blur = std::max(blur, 3 * kRoughness * radius);
        const std::vector<bool> listed = listed_points(sites, neighborhoods, {7, radius});
        for (Index point = 0; point < row.size(); ++point) {
          const double limit = listed[point] ? (rim == Rim::included ? radius + blur : radius)
                                             : (rim == Rim::excluded ? radius - blur : radius);
          ASSERT_EQ(listed[point], row[point] <= limit)
              << metric.name() << ' ' << row[point] << ' ' << radius;
        }
      }
    }
  }
}

TEST(SiteGroups, ReachAsFarAsTheirNearestMember) {
  const Metric line = on_a_line({0, 1, 2, 10, 11, 12, 30});
  const SharedPoints groups = group_sites(make_points(Space::of(line), all_indices(7)), 2, unlimited());
  ASSERT_EQ(groups->size(), 3);
  Neighborhoods neighborhoods(Rim::included, 0);
  // Whichever member names a group, one of these two is not its nearest.
  for (const auto& [ball, count] : {std::pair(Ball{6, 18}, 2), {{0, 10}, 2}, {{6, 17}, 1}, {{0, 9}, 1}}) {
    EXPECT_EQ(std::ranges::count(listed_points(*groups, neighborhoods, ball), true), count);
  }
}

TEST(Evaluator, AgreesWithAMeasureOfEveryClientFromAnyFloor) {
  Random random(6);
  for (const Metric& metric : metrics_of_every_kind(random)) {
    const SharedPoints points = make_points(Space::of(metric), all_indices(metric.size()));
    std::vector<Weight> weights(metric.size());
    for (Weight& weight : weights) weight = static_cast<Weight>(random.below(3));
    Problem problem{{points, weights}, {{2.5, 2, points}, {1, 3, points}, {0, 1, points}}};
    problem.required = problem.clients.total() - static_cast<Weight>(random.below(20));
    Evaluator evaluator(problem);
    Centers centers{{0, 0}, {1, 0}, {2, 1}, {3, 1}, {4, 1}, {5, 2}};
    for (int round = 0; round < 8; ++round) {
      centers[random.below(centers.size())].point = static_cast<Index>(random.below(metric.size()));
      const double truth = measured(problem, centers, kInfinity, unlimited()).dilation;
      ASSERT_EQ(evaluator.evaluate(centers, truth * random.uniform(0.5, 2), unlimited()).dilation, truth)
          << metric.name();
    }
  }
}

TEST(Sketch, ShortensNoDistanceAndKeepsThoseFromACenter) {
  Random random(7);
  for (int round = 0; round < 40; ++round) {
    // Few edges leave long chains and several components.
    std::vector<Edge> edges(70 + random.below(60));
    for (Edge& edge : edges) {
      edge = {static_cast<Index>(random.below(80)), static_cast<Index>(random.below(80)),
              static_cast<double>(random.below(9))};
    }
    const Metric graph = Metric::from_graph(80, edges);
    const std::vector<Index> terminals{3, 11, 20, 42, 57, 60, 79};
    const Ball ball{20, 15};
    const Sketch sketch = Space::of(graph).sketch(terminals, {&ball, 1}, [] {}).value();
    const auto in_sketch = [&](Index point) {
      return static_cast<Index>(std::ranges::find(sketch.points, point) - sketch.points.begin());
    };
    for (const Index from : terminals) {
      for (const Index to : terminals) {
        const double truth = graph.distance(from, to);
        const double rough = sketch.space->distance(in_sketch(from), in_sketch(to));
        ASSERT_GE(rough, truth);
        ASSERT_EQ(rough < kInfinity, truth < kInfinity);
        ASSERT_TRUE(from != ball.center || truth > ball.radius || rough == truth);
      }
    }
    for (Index point = 0; point < 80; ++point) {
      double least = kInfinity;
      for (const Index terminal : terminals) least = std::min(least, graph.distance(point, terminal));
      const Index nearest = sketch.nearest_terminal[point];
      ASSERT_EQ(nearest == Sketch::kNoPoint ? kInfinity : graph.distance(point, sketch.points[nearest]),
                least);
    }
  }
}

}  // namespace
}  // namespace nukc::test
