#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "metric/point_set.hpp"
#include "nukc/error.hpp"
#include "support/random_instances.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

TEST(BallQuery, HoldsExactlyThePointsWithinTheRadius) {
  Random random(1);
  for (const Metric& metric : metrics_of_every_kind(random)) {
    std::vector<Index> members = all_indices(metric.size());
    std::erase_if(members, [&](Index) { return random.below(4) == 0; });
    const PointSet set(Space::of(metric), members);
    for (int round = 0; round < 20; ++round) {
      const auto center = static_cast<Index>(random.below(metric.size()));
      const std::vector<double> row = metric.distances_from(center);
      // On a distance and just below it, where rounding would show.
      const double radius = round % 2 == 0 ? random.pick(row) : std::nextafter(random.pick(row), 0.0);
      if (radius == kInfinity) continue;
      std::vector<Index> expected = members;
      std::erase_if(expected, [&](Index point) { return row[point] > radius; });
      std::vector<Index> found;
      set.for_each_within(center, radius, [&](Index position) { found.push_back(set[position]); });
      std::ranges::sort(found);
      ASSERT_EQ(found, expected) << metric.name();

      std::vector<Neighbor> near;
      set.index().neighbors(center, radius, near);
      ASSERT_EQ(near.size(), expected.size());
      for (const auto [position, distance] : near) ASSERT_EQ(distance, row[set[position]]) << metric.name();
    }
  }
}

/// Lengths are whole numbers, so that sums are exact. Their spread sends paths to every part of the queue.
TEST(GraphSearch, AgreesWithBellmanAndFordOnAnySpreadOfLengths) {
  Random random(5);
  for (int round = 0; round < 200; ++round) {
    const std::size_t size = 2 + random.below(300);
    std::vector<Edge> edges(random.below(4 * size));
    for (Edge& edge : edges) {
      edge = {static_cast<Index>(random.below(size)), static_cast<Index>(random.below(size)),
              static_cast<double>(random.below(8) << random.below(1 + round % 30))};
    }
    std::vector<double> expected(size, kInfinity);
    expected[0] = 0;
    for (bool changed = true; std::exchange(changed, false);) {
      for (const auto [from, to, length] : edges) {
        const auto [near, far] = expected[from] < expected[to] ? std::pair(from, to) : std::pair(to, from);
        if (expected[near] + length >= expected[far]) continue;
        expected[far] = expected[near] + length;
        changed = true;
      }
    }
    ASSERT_EQ(Metric::from_graph(size, edges).distances_from(0), expected) << round;
  }
}

TEST(Traversal, TakesTheFirstOfTheFarthestPoints) {
  Random random(2);
  for (const Metric& metric : metrics_of_every_kind(random)) {
    const PointSet set(Space::of(metric), all_indices(metric.size()));
    const auto traversal = set.index().traverse();
    std::vector<double> nearest(metric.size(), kInfinity);
    std::vector<std::vector<double>> rows;
    for (int round = 0; round < 25; ++round) {
      const auto farthest = std::ranges::max_element(nearest);
      ASSERT_EQ(traversal->farthest().distance, *farthest) << metric.name();
      const Index next = traversal->farthest().position;
      // Two keys can round to one distance, so only a matrix's ties are ties to both sides.
      ASSERT_EQ(nearest[next], *farthest);
      ASSERT_TRUE(metric.dimension() > 0 || next == farthest - nearest.begin());
      traversal->add(next);
      rows.push_back(metric.distances_from(next));
      for (std::size_t v = 0; v < nearest.size(); ++v) nearest[v] = std::min(nearest[v], rows.back()[v]);
    }
    const std::vector<Index> owners = traversal->owners();
    for (std::size_t v = 0; v < nearest.size(); ++v) ASSERT_EQ(rows[owners[v]][v], nearest[v]);
  }
}

TEST(Metric, IsSymmetricToTheBit) {
  Random random(3);
  for (const Metric& metric : metrics_of_every_kind(random)) {
    for (int round = 0; round < 50; ++round) {
      const auto u = static_cast<Index>(random.below(metric.size()));
      const auto v = static_cast<Index>(random.below(metric.size()));
      ASSERT_EQ(metric.distance(u, v), metric.distances_from(v)[u]) << metric.name();
    }
  }
}

TEST(Metric, GivesKnownDistances) {
  const std::vector<double> pair{0, 4, 3, 0};
  EXPECT_EQ(Metric::from_points(pair, 2).distance(0, 1), 5);
  EXPECT_EQ(Metric::from_points(pair, 2, Norm::manhattan).distance(0, 1), 7);
  EXPECT_EQ(Metric::from_points(pair, 2, Norm::chebyshev).distance(0, 1), 4);
  EXPECT_DOUBLE_EQ(Metric::from_points(pair, 2, Norm::angular).distance(0, 1), std::numbers::pi / 2);

  const Metric globe = Metric::from_points({90, 10, 90, -70, 0, 180, 0, -180, 0, -179}, 2, Norm::haversine);
  EXPECT_EQ(globe.distance(0, 1), 0);
  EXPECT_EQ(globe.distance(2, 3), 0);
  EXPECT_NEAR(globe.distance(0, 2), 10007.56, 0.01);
  EXPECT_NEAR(globe.distance(2, 4), 111.195, 0.001);

  const Metric graph = Metric::from_graph(4, {{0, 1, 5}, {1, 0, 2}, {1, 2, 1}, {0, 2, 9}});
  EXPECT_THAT(graph.distances_from(0), testing::ElementsAre(0, 2, 3, kInfinity));
}

TEST(Metric, NamesABrokenTriangleWhichTheClosureMends) {
  const Metric matrix = Metric::from_matrix({0, 1, 5, 1, 0, 1, 5, 1, 0}, AssumeMetric::yes);
  EXPECT_FALSE(matrix.obeys_triangle_inequality());
  EXPECT_THAT(matrix.broken_triangle().value(), testing::ElementsAre(0, 1, 2));
  EXPECT_TRUE(matrix.closure().obeys_triangle_inequality());
  EXPECT_EQ(matrix.closure().distance(0, 2), 2);
  EXPECT_FALSE(Metric::from_matrix({0, 1, kInfinity, 1, 0, 1, kInfinity, 1, 0}).obeys_triangle_inequality());
}

TEST(Metric, WhatIsNotCheckedCountsAsAMetricOnlyByAssumption) {
  constexpr std::size_t kSize = 2001;
  std::vector<double> entries(kSize * kSize, 1);
  for (std::size_t i = 0; i < kSize; ++i) entries[i * kSize + i] = 0;
  EXPECT_FALSE(Metric::from_matrix(entries).obeys_triangle_inequality());
  EXPECT_TRUE(Metric::from_matrix(entries, AssumeMetric::yes).obeys_triangle_inequality());
  EXPECT_FALSE(Metric::from_function(3, [](Index, Index) { return 1.0; }, "one").obeys_triangle_inequality());
}

TEST(Metric, RefusesBadData) {
  EXPECT_THROW(Metric::from_points({}, 2), InputError);
  EXPECT_THROW(Metric::from_points({1, 2, 3}, 2), InputError);
  EXPECT_THROW(Metric::from_points({1, std::nan("")}, 2), InputError);
  EXPECT_THROW(Metric::from_points({91, 0}, 2, Norm::haversine), InputError);
  EXPECT_THROW(Metric::from_points({0, 0}, 2, Norm::angular), InputError);
  EXPECT_THROW(Metric::from_matrix({0, 1, 2, 0}), InputError);
  EXPECT_THROW(Metric::from_matrix({0, -1, -1, 0}), InputError);
  EXPECT_THROW(Metric::from_matrix({0, 1, 1}), InputError);
  EXPECT_THROW(Metric::from_graph(2, {{0, 2, 1}}), InputError);
  EXPECT_THROW(Metric::from_graph(2, {{0, 1, -1}}), InputError);
}

}  // namespace
}  // namespace nukc::test
