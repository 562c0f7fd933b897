// greedy-cover, random and filling, against their plain descriptions.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "nukc/verify.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

using testing::ElementsAre;

/// One pass with no index and no queue, for classes by falling radius. Empty if too many points are left.
std::vector<Center> plain_greedy_pass(const Instance& instance, double dilation) {
  std::vector<Index> left = all_indices(instance.size());
  std::vector<Center> centers;
  for (std::size_t i = 0; i < instance.classes().size(); ++i) {
    const auto held_by = [&](Index site) {
      return [&, site](Index point) {
        return instance.metric().distance(site, point) / instance.classes()[i].radius <= dilation;
      };
    };
    for (std::size_t ball = 0; ball < instance.classes()[i].count && !left.empty(); ++ball) {
      const Index best = std::ranges::max(all_indices(instance.size()), {}, [&](Index site) {
        return std::ranges::count_if(left, held_by(site));
      });
      centers.push_back({best, i});
      std::erase_if(left, held_by(best));
    }
  }
  return left.size() <= instance.outliers() ? centers : std::vector<Center>();
}

TEST(GreedyCover, StopsAtAPassThatCoversNextToOneThatFails) {
  Random random(3);
  for (int round = 0; round < 30; ++round) {
    const Instance instance(random_points(25, 2, random), {{3, 1}, {2, 2}, {1, 3}}, random.below(3));
    const Result result = solve(instance, {.algorithm = "greedy-cover"});
    bool found = false;
    bool covered_before = false;
    for (const double dilation : all_dilations(instance)) {
      const std::vector<Center> centers = plain_greedy_pass(instance, dilation);
      found = found || (!covered_before && std::ranges::is_permutation(centers, result.centers));
      covered_before = !centers.empty();
    }
    EXPECT_TRUE(found) << round;
  }
}

/// At the optimum, the first ball takes the five points in the middle, and no second one reaches both ends.
TEST(GreedyCover, AFailedPassIsNoLowerBound) {
  const Instance instance(on_a_line({0, 10, 11, 20, 29, 30, 40}), {{1, 2}});
  const Result result = solve(instance, {.algorithm = "greedy-cover"});
  EXPECT_GT(result.dilation, optimum(instance));
  EXPECT_EQ(result.lower_bound, 0);
  EXPECT_FALSE(result.guarantee);
}

TEST(GreedyCover, OnANetItHasATrueBoundAndNoGuarantee) {
  Random random(4);
  const Instance instance(random_points(700, 2, random), {{2, 1}, {1, 3}}, 5);
  const Result result = solve(instance, {.algorithm = "greedy-cover", .net = 0.25});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.lower_bound, 0);
  EXPECT_LE(result.lower_bound, solve(instance, {.algorithm = "exact"}).dilation);
  EXPECT_FALSE(result.guarantee);
}

/// Above 512 points the search comes down from the diameter, which costs do not have.
TEST(GreedyCover, SolvesALargeTableOfCosts) {
  // The first point is near both sites, which says nothing about the others.
  std::vector<double> costs{1, 1};
  for (int point = 0; point < 600; ++point) costs.insert(costs.end(), {1.0 + point, 600.0 - point});
  const Instance instance = Instance::of(Metric::from_costs(costs, 2), {{1, 2}}, {});
  EXPECT_EQ(solve(instance, {.algorithm = "greedy-cover"}).dilation, 300);
  EXPECT_THAT(solve(instance, {.algorithm = "greedy-cover", .net = 0.25}).message,
              testing::HasSubstr("no net"));
}

TEST(RandomCenters, UsesEachBallOnAnotherSiteAndEachSiteAsOften) {
  const Instance instance(on_a_line({0, 1, 2, 3, 4}), {{2, 1}, {1, 2}});
  std::array<int, 5> large_on{};
  for (std::uint64_t seed = 1; seed <= 1000; ++seed) {
    const Result result = solve(instance, {.algorithm = "random", .seed = seed});
    std::set<Index> sites;
    for (const Center& center : result.centers) sites.insert(center.point);
    ASSERT_EQ(sites.size(), 3);
    ++large_on.at(result.centers.front().point);
  }
  EXPECT_THAT(large_on, testing::Each(testing::AllOf(testing::Gt(150), testing::Lt(250))));
}

TEST(Fill, PlacesEachBallFarthestFromAllCenters) {
  // At the first probe, one ball on the point at 1 covers all. Then come those at 12 and at 7.
  const Instance instance(on_a_line({0, 1, 2, 4, 7, 12}), {{1, 3}});
  const Result plain = solve(instance, {.algorithm = "outliers-greedy", .target = 100});
  ASSERT_EQ(plain.centers.size(), 1);
  const Result filled = solve(instance, {.algorithm = "outliers-greedy", .target = 100, .fill = true});
  EXPECT_THAT(filled.centers, ElementsAre(Center{1, 0}, Center{4, 0}, Center{5, 0}));
}

TEST(Fill, IsWherePolishingStarts) {
  Random random(5);
  int improved = 0;
  for (int round = 0; round < 20; ++round) {
    const Instance instance(random_points(40, 2, random), {{2, 2}, {1, 6}}, 2);
    const Result filled = solve(instance, {.algorithm = "bottom-up", .fill = true});
    EXPECT_EQ(filled.centers.size(), 8);
    EXPECT_EQ(filled.centers,
              solve(instance, {.algorithm = "bottom-up", .polish = true, .iterations = 0}).centers);
    improved += filled.dilation < solve(instance, {.algorithm = "bottom-up"}).dilation ? 1 : 0;
  }
  EXPECT_GT(improved, 10);
}

}  // namespace
}  // namespace nukc::test
