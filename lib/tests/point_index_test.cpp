// The indexes of point spaces against brute force: k-d trees, panels with boxes, and panels without.
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "metric/antipodal_index.hpp"
#include "metric/kd_tree.hpp"
#include "metric/panel_index.hpp"
#include "support/point_clouds.hpp"
#include "util/instruction_set.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

/// An index over most points of a cloud, however few those are.
struct IndexedCloud {
  IndexedCloud(const Cloud& cloud, Random& random)
      : space(dynamic_cast<const PointSpace&>(Space::of(cloud.metric))), members(all_indices(space.size())) {
    std::erase_if(members, [&](Index) { return random.below(8) == 0; });
    const bool by_tree = space.dimension() <= kMostTreeDimensions;
    index = by_tree ? make_kd_tree(space, members) : make_panel_index(space, members);
    if (by_tree && space.is_spherical()) index = with_exact_antipodes(std::move(index), space, members);
  }

  [[nodiscard]] double distance(Index center, Index position) const {
    return space.distance(center, members[position]);
  }
  Index any_point(Random& random) const { return static_cast<Index>(random.below(space.size())); }

  /// Mostly with a member on its rim or just beyond, where rounding would show.
  Ball any_ball(Random& random) const {
    const Index center = any_point(random);
    const double rim = space.distance(center, random.pick(members));
    const double below = std::nextafter(rim, 0.0);
    return {center, random.pick<double>({rim, rim, rim, below, below, 0, 1e35, 1e300})};
  }

  const PointSpace& space;
  std::vector<Index> members;
  std::unique_ptr<BallIndex> index;
};

class PointIndex : public testing::TestWithParam<std::size_t> {
 protected:
  void TearDown() override { instruction_set() = best_instruction_set(); }

  /// The instruction sets take turns.
  template <class Check>
  void for_each_cloud(const Check& check) {
    for (const Cloud& cloud : awkward_clouds(400, GetParam(), random)) {
      SCOPED_TRACE(cloud.name);
      instruction_set() =
          static_cast<InstructionSet>(random.below(1 + static_cast<int>(best_instruction_set())));
      ASSERT_NO_FATAL_FAILURE(check(IndexedCloud(cloud, random)));
    }
  }

  Random random{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Dimensions, PointIndex, testing::Values(2, 3, 5, 7, 17, 40),
                         testing::PrintToStringParamName());

TEST_P(PointIndex, ExactQueriesHoldJustTheMembers) {
  for_each_cloud([&](const IndexedCloud& cloud) {
    for (int round = 0; round < 30; ++round) {
      const auto [center, radius] = cloud.any_ball(random);
      std::vector<Index> expected = all_indices(cloud.members.size());
      std::erase_if(expected, [&](Index position) { return cloud.distance(center, position) > radius; });
      Hits hits;
      cloud.index->hits(center, radius, hits);
      for (const auto [begin, end] : hits.runs) {
        for (Index slot = begin; slot < end; ++slot) hits.slots.push_back(slot);
      }
      for (Index& slot : hits.slots) slot = cloud.index->layout()[slot];
      std::ranges::sort(hits.slots);
      ASSERT_EQ(hits.slots, expected);

      std::vector<Neighbor> near;
      cloud.index->neighbors(center, radius, near);
      std::ranges::sort(near, {}, &Neighbor::position);
      ASSERT_TRUE(std::ranges::equal(near, expected, {}, &Neighbor::position));
      for (const auto [position, distance] : near) ASSERT_EQ(distance, cloud.distance(center, position));
    }
  });
}

void expect_rough_ball(const IndexedCloud& cloud, Ball ball, std::span<const RoughNeighbor> found) {
  std::vector<int> listed(cloud.members.size());
  for (const auto [slot, depth] : found) {
    const Index position = cloud.index->layout()[slot];
    const double truth = stretch(cloud.distance(ball.center, position), ball.radius);
    ASSERT_TRUE(depth <= truth && depth >= truth - kRoughness) << depth << " for " << truth;
    ASSERT_LE(truth, 1 + kRoughness);
    ASSERT_EQ(++listed[position], 1);
  }
  for (Index position = 0; position < listed.size(); ++position) {
    ASSERT_TRUE(listed[position] == 1 || cloud.distance(ball.center, position) > ball.radius);
  }
}

TEST_P(PointIndex, RoughQueriesMissNoMemberAndOverstateNoDepth) {
  for_each_cloud([&](const IndexedCloud& cloud) {
    std::vector<Ball> balls(107);
    for (Ball& ball : balls) ball = cloud.any_ball(random);
    std::size_t visited = 0;
    const auto check = [&](std::size_t i, std::span<const RoughNeighbor> found) {
      ASSERT_EQ(i, visited++);
      expect_rough_ball(cloud, balls[i], found);
    };
    cloud.index->rough_neighbors(balls, check, [] {});
    EXPECT_EQ(visited, balls.size());
  });
}

TEST_P(PointIndex, ATraversalTakesTheFarthestPointAndKnowsEachOwner) {
  for_each_cloud([&](const IndexedCloud& cloud) {
    const auto traversal = cloud.index->traverse();
    std::vector<double> nearest(cloud.members.size(), kInfinity);
    std::vector<Index> centers;
    for (int round = 0; round < 80; ++round) {
      const auto expected = std::ranges::max_element(nearest);
      const auto [position, distance] = traversal->farthest();
      ASSERT_EQ(distance, *expected);
      ASSERT_EQ(nearest[position], distance);
      // A k-d tree compares keys, of which two can round to one distance.
      const bool by_squares = GetParam() <= kMostTreeDimensions && cloud.space.norm() != Norm::manhattan;
      ASSERT_TRUE(by_squares || position == expected - nearest.begin());
      centers.push_back(round % 5 == 4 ? cloud.any_point(random) : cloud.members[position]);
      traversal->add(centers.back());
      for (Index i = 0; i < nearest.size(); ++i) {
        nearest[i] = std::min(nearest[i], cloud.distance(centers.back(), i));
      }
    }
    const std::vector<Index> owners = traversal->owners();
    for (Index i = 0; i < nearest.size(); ++i) ASSERT_EQ(cloud.distance(centers[owners[i]], i), nearest[i]);
  });
}

std::vector<double> least_stretches(const IndexedCloud& cloud, std::span<const Ball> balls) {
  std::vector<double> least(cloud.members.size(), kInfinity);
  for (Index i = 0; i < least.size(); ++i) {
    for (const auto [center, radius] : balls) {
      least[i] = std::min(least[i], stretch(cloud.distance(center, i), radius));
    }
  }
  return least;
}

void expect_survey(const IndexedCloud& cloud, Survey& survey, std::span<const Ball> balls, Random& random) {
  const std::vector<double> least = least_stretches(cloud, balls);
  const double some = random.pick(least);
  const double floor = random.pick<double>({some, some, std::nextafter(some, 0.0), 0, -1});
  std::vector<Index> expected(cloud.index->layout().begin(), cloud.index->layout().end());
  std::erase_if(expected, [&](Index position) { return least[position] <= floor; });
  std::vector<Served> found;
  survey.worse_than(balls, floor, found, [] {});
  ASSERT_TRUE(std::ranges::equal(found, expected, {}, &Served::position));
  for (const auto [position, ball, value] : found) {
    ASSERT_EQ(value, least[position]);
    ASSERT_TRUE(value == kInfinity ||
                value == stretch(cloud.distance(balls[ball].center, position), balls[ball].radius));
  }
}

TEST_P(PointIndex, ASurveyListsTheBadlyServedAsBallsComeMoveAndGo) {
  for_each_cloud([&](const IndexedCloud& cloud) {
    const auto survey = cloud.index->survey();
    const auto any_ball = [&] {
      return Ball{cloud.any_point(random), random.pick<double>({1, 1, 1, 1, 1.1, 0.3, 0})};
    };
    std::vector<Ball> balls;
    for (const std::size_t count : {0, 1, 2, 40, 40, 40, 40, 41, 39, 39, 39, 10, 0, 5}) {
      while (balls.size() < count) balls.push_back(any_ball());
      balls.resize(count);
      for (std::size_t moves = count > 0 ? random.below(4) : 0; moves > 0; --moves) {
        Ball& ball = balls[random.below(count)];
        ball = {moves == 2 ? ball.center : cloud.any_point(random), any_ball().radius};
      }
      ASSERT_NO_FATAL_FAILURE(expect_survey(cloud, *survey, balls, random));
    }
  });
}

TEST_P(PointIndex, ASurveyOutlastsAPollThatThrows) {
  for_each_cloud([&](const IndexedCloud& cloud) {
    const auto survey = cloud.index->survey();
    const std::vector<Ball> balls{{0, 1}, {1, 1}, {2, 1}};
    std::vector<Served> found;
    survey->worse_than(balls, -1, found, [] {});
    // Each poll but the last leaps ahead in the work, so that the next step polls again.
    const auto poll = [calls = 0]() mutable {
      work_done += 1'000'000'000;
      if (++calls == 3) throw std::runtime_error("stop");
    };
    EXPECT_THROW(survey->worse_than(std::vector<Ball>{{3, 1}, {4, 1}, {5, 1}}, -1, found, poll),
                 std::runtime_error);
    expect_survey(cloud, *survey, balls, random);
  });
}

}  // namespace
}  // namespace nukc::test
