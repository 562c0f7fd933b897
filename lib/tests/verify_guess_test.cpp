#include <gmock/gmock.h>

#include <algorithm>

#include "support/point_clouds.hpp"
#include "util/numbers.hpp"
#include "verify/estimate.hpp"
#include "verify/guess.hpp"

namespace nukc::test {
namespace {

/// For each point, by the definition.
std::vector<double> plain_stretches(const Instance& instance, const std::vector<Center>& centers) {
  std::vector<double> least(instance.size(), kInfinity);
  for (const auto [point, ball_class] : centers) {
    const std::vector<double> row = instance.metric().distances_from(point);
    for (std::size_t i = 0; i < row.size(); ++i) {
      least[i] = std::min(least[i], stretch(row[i], instance.classes()[ball_class].radius));
    }
  }
  return least;
}

void expect_verdict(const Instance& instance, std::vector<double> stretches, const Verification& verdict) {
  std::ranges::sort(stretches, std::greater());
  const double dilation = stretches[instance.outliers()];
  EXPECT_EQ(verdict.dilation, dilation);
  EXPECT_EQ(verdict.covered,
            std::ranges::count_if(stretches, [&](double value) { return value <= dilation; }));
}

std::vector<Center> random_centers(const Instance& instance, Random& random) {
  std::vector<Center> centers;
  for (std::size_t i = 0; i < instance.classes().size(); ++i) {
    for (std::size_t left = instance.classes()[i].count; left > 0; --left) {
      centers.push_back({static_cast<Index>(random.below(instance.size())), i});
    }
  }
  return centers;
}

TEST(Guesses, LeaveTheVerdictAndTheAssignmentsExact) {
  Random random(1);
  for (const std::size_t dimension : {8, 40}) {
    for (const Cloud& cloud : awkward_clouds(450, dimension, random)) {
      SCOPED_TRACE(cloud.name);
      const Instance instance(cloud.metric, {{1, 280}, {1.2, 5}, {0, 3}},
                              random.pick<std::size_t>({0, 5, 200}));
      const std::vector<Center> centers = random_centers(instance, random);
      ASSERT_TRUE(guess_centers(instance, centers, false));
      const std::vector<double> stretches = plain_stretches(instance, centers);
      expect_verdict(instance, stretches, verify(instance, centers));
      const std::vector<Assignment> assignments = assign(instance, centers);
      for (std::size_t point = 0; point < stretches.size(); ++point) {
        const double radius =
            instance.classes()[centers[assignments[point].center.value()].ball_class].radius;
        ASSERT_EQ(stretch(assignments[point].distance, radius), stretches[point]);
      }
    }
  }
}

TEST(Guesses, ChangeNoVerdictWhenTheyAreWrong) {
  Random random(2);
  for (const Cloud& cloud : awkward_clouds(300, 3, random)) {
    const Instance instance(cloud.metric, {{1, 40}, {3, 2}, {0, 4}}, random.below(20));
    const std::vector<Center> centers = random_centers(instance, random);
    Guesses guesses{std::vector<Index>(instance.size()), all_indices(instance.size())};
    for (Index& center : guesses.centers) center = static_cast<Index>(random.below(centers.size()));
    random.shuffle(guesses.order);
    expect_verdict(instance, plain_stretches(instance, centers), verify_guessed(instance, centers, guesses));
  }
}

TEST(Guesses, HideNoCoveredPointAtAnInfiniteDilation) {
  const Instance instance(Metric::from_points({7, 1, 2, 2}, 1), {{0, 2}});
  const Verification verdict = verify_guessed(instance, {{1, 0}, {2, 0}}, Guesses{{0, 0, 0, 0}});
  EXPECT_EQ(verdict.dilation, kInfinity);
  EXPECT_EQ(verdict.covered, 3);
}

TEST(Guesses, FollowOwnersIntoTheSortedCenters) {
  const std::vector<Center> sorted{{2, 0}, {5, 0}, {9, 0}};
  const std::vector<Center> as_found{{9, 0}, {2, 0}, {5, 0}};
  EXPECT_THAT(guesses_from_owners(sorted, as_found, std::vector<Index>{0, 1, 2, 0}).centers,
              testing::ElementsAre(2, 0, 1, 2));
}

TEST(SecondsToVerify, AreFewerWhereBoxesPrune) {
  constexpr std::size_t kSize = 20'000;
  constexpr std::size_t kDimension = 12;
  Random random(3);
  const auto seconds_on = [&](double stretch_of_first_axis) {
    std::vector<double> values(kSize * kDimension);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = random.uniform() * (i % kDimension == 0 ? stretch_of_first_axis : 1);
    }
    return seconds_to_verify({Metric::from_points(values, kDimension), {{1, 5000}}, kSize / 2});
  };
  EXPECT_LT(2 * seconds_on(1e5), seconds_on(1));
}

}  // namespace
}  // namespace nukc::test
