#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "algorithms/algorithms.hpp"
#include "core/laminar.hpp"
#include "core/task.hpp"
#include "lp/coverage_lp.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

using testing::ElementsAre;

TEST(Reach, IsTheLargestDistanceWithinTheDilation) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const double radius = random.uniform(0.01, 50);
    const double distance = random.uniform(0, 1000);
    const double reached = reach(radius, distance / radius);
    EXPECT_GE(reached, distance);
    EXPECT_EQ(reached / radius, distance / radius);
    EXPECT_GT(std::nextafter(reached, kInfinity) / radius, distance / radius);
  }
  EXPECT_EQ(reach(0, kInfinity), 0);
  EXPECT_LT(reach(1, kInfinity), kInfinity);
}

TEST(Partition, TheFirstRemainingClientTakesItsBall) {
  const Instance instance(on_a_line({0, 1, 2, 3, 4, 10}), {{1, 1}});
  const Clients clients = Task(instance).problem.clients;
  const Partition parts = partition(clients.points(), by_falling({0, 0, 0, 0.9, 0, 0.5}), 1, unlimited());
  EXPECT_THAT(parts.representatives, ElementsAre(0, 3, 5));
  EXPECT_THAT(parts.part_of, ElementsAre(0, 0, 1, 1, 1, 2));
  EXPECT_THAT(contract(clients, parts).weights(), ElementsAre(2, 3, 1));
}

TEST(Compression, HandsOnTheRepresentativesWithDoubledRadii) {
  const Instance instance(on_a_line({0, 1, 10, 11, 20, 50}), {{5, 1}, {1, 1}});
  const Probe spy = [](const Problem& reduced, Context&) -> Verdict {
    EXPECT_THAT(reduced.clients.points().points(), ElementsAre(0, 2, 4, 5));
    EXPECT_EQ(reduced.required, 3);
    EXPECT_EQ(reduced.balls.size(), 1);
    EXPECT_NEAR(reduced.balls[0].radius, 10, 1e-6);
    EXPECT_EQ(reduced.balls[0].sites->size(), 4);
    return Centers{{2, 0}};
  };
  Context context = unlimited();
  EXPECT_THAT(compress(spy)(Task(instance).problem, context).value(),
              ElementsAre(Center{2, 0}, Center{5, 1}));
}

/// Large balls of radius 10, 100 apart; small balls of radius 2 inside them, sticking out of them and on
/// their own.
TEST(Laminar, MatchesBruteForceWithSmallBallsThatStickOut) {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    std::vector<double> places;
    std::vector<Index> large_sites;
    std::vector<Index> small_sites;
    for (const double root : {0, 100, 200}) {
      large_sites.push_back(static_cast<Index>(places.size()));
      places.push_back(root);
      for (const double offset : {-10, 5, 11, 40}) {
        if (random.below(4) == 0) continue;
        small_sites.push_back(static_cast<Index>(places.size()));
        places.insert(places.end(), {root + offset, root + offset + random.uniform(-2, 2)});
      }
    }
    std::vector<Weight> weights(places.size());
    for (Weight& weight : weights) weight = static_cast<Weight>(random.below(9));
    const Metric metric = on_a_line(places);
    const Space& space = Space::of(metric);
    const Problem problem{{make_points(space, all_indices(places.size())), weights},
                          {{10, random.below(4), make_points(space, large_sites)},
                           {2, random.below(5), make_points(space, small_sites)}}};
    const Laminar::Choice choice =
        Laminar::of_balls(problem.clients.points(), problem.balls[0], problem.balls[1])
            .best(problem.clients, problem.balls[0].count, problem.balls[1].count, unlimited());
    EXPECT_EQ(choice.weight, most_covered(problem));
    EXPECT_EQ(covered_by(problem, choice.centers, 1), choice.weight);
  }
}

TEST(Laminar, RefusesBallsThatAreNotLaminar) {
  const Metric metric = on_a_line({0, 3, 4, 5, 8});
  const Space& space = Space::of(metric);
  const PointSet clients(space, all_indices(5));
  const Balls middle{1, 1, make_points(space, {2})};
  EXPECT_THROW(Laminar::of_balls(clients, {4, 1, make_points(space, {0, 4})}, middle), Undecided);
  EXPECT_THROW(Laminar::of_balls(clients, {3, 1, make_points(space, {0, 4})}, middle), Undecided);
  EXPECT_NO_THROW(Laminar::of_balls(clients, {2, 1, make_points(space, {0, 4})}, middle));
}

/// LP1 as the paper writes it, whole.
double whole_lp_value(const Problem& problem) {
  LinearProgram lp;
  const std::size_t n = problem.clients.size();
  std::vector<std::vector<LinearProgram::Entry>> sums(n);
  for (const Balls& balls : problem.balls) {
    std::vector<LinearProgram::Entry> opened(n);
    for (LinearProgram::Entry& entry : opened) entry = {lp.add_column(0, kInfinity), 1};
    lp.add_row(static_cast<double>(balls.count), opened);
    for (Index v = 0; v < n; ++v) {
      std::vector<LinearProgram::Entry> row{
          sums[v].emplace_back(LinearProgram::Entry{lp.add_column(1, 1), 1})};
      for (Index u = 0; u < n; ++u) {
        if (problem.space().distance(u, v) <= balls.radius) row.push_back({opened[u].index, -1});
      }
      lp.add_row(0, row);
    }
  }
  for (const auto& sum : sums) lp.add_row(1, sum);
  Context context = unlimited();
  EXPECT_TRUE(lp.solve(LinearProgram::Method::dual, context));
  return lp.objective();
}

TEST(CoverageLp, GeneratedRowsAndColumnsDecideAsTheWholeLpDoes) {
  Random random(5);
  Context context = unlimited();
  for (int round = 0; round < 8; ++round) {
    const Instance instance(random_points(150, 2, random), {{3, 1 + random.below(2)}, {1, 5}});
    Problem problem = Task(instance).problem.scaled(random.uniform(0.05, 0.11));
    problem.required = static_cast<Weight>(whole_lp_value(problem) + kRefutationMargin);
    const std::vector<double> covered =
        CoverageLp(problem, context.lp_start, context).propose().value().total();
    EXPECT_GE(std::reduce(covered.begin(), covered.end()), static_cast<double>(problem.required) - 1e-5);
    ++problem.required;
    EXPECT_FALSE(CoverageLp(problem, context.lp_start, context).propose());
  }
}

double sharp_factor_of(const std::vector<double>& radii, std::size_t outliers) {
  std::vector<BallClass> classes;
  classes.reserve(radii.size());
  for (const double radius : radii) classes.push_back({radius, 1});
  return sharp_factor(Task({on_a_line({0, 1, 2}), classes, outliers}).problem);
}

TEST(SharpFactor, PeaksAtTheStatedRatios) {
  const double root5 = std::sqrt(5.0);
  const double root2 = std::sqrt(2.0);
  EXPECT_EQ(sharp_factor_of({1}, 1), 2);
  EXPECT_NEAR(sharp_factor_of({(1 + root5) / 2, 1}, 0), 1 + root5, 1e-9);
  EXPECT_NEAR(sharp_factor_of({1 + root2, 1}, 1), 2 + 2 * root2, 1e-9);
  EXPECT_NEAR(sharp_factor_of({root5 * (3 + root5) / 2, (3 + root5) / 2, 1}, 0), 3 + root5, 1e-9);
  EXPECT_EQ(sharp_factor_of({10, 1}, 0), 2.2);
  EXPECT_EQ(sharp_factor_of({1, 0, 0}, 0), 2);
  for (int i = 0; i < 100; ++i) {
    const double upper = 1 + 0.05 * i;
    EXPECT_LE(sharp_factor_of({upper, 1}, 0), 1 + root5);
    EXPECT_LE(sharp_factor_of({upper, 1}, 1), 2 + 2 * root2);
    for (int j = 0; j < 100; ++j) EXPECT_LE(sharp_factor_of({upper, 1, 1 / (1 + 0.05 * j)}, 0), 3 + root5);
  }
}

}  // namespace
}  // namespace nukc::test
