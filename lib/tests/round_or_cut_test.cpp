#include <gtest/gtest.h>

#include "algorithms/algorithms.hpp"
#include "core/task.hpp"
#include "lp/master.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "support/thresholds.hpp"

namespace nukc::test {
namespace {

/// Runs a probe on many hard instances, checks every verdict and every cut, and returns the counters.
Context run_on_thresholds(const Probe& probe, double factor, const SolveOptions& options, int rounds,
                          std::size_t most_points) {
  Context context(options);
  context.on_cut = expect_valid_cut;
  Random random(11);
  for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const std::size_t size = most_points - random.below(most_points / 2);
    const bool nested = round % 2 == 0;
    const Instance instance(nested ? nested_clusters(size, random) : any_metric(size, random),
                            {{nested ? 1e3 : 2 + 6 * random.uniform(), 1}, {1, 1}});
    const Task task(instance);
    const std::vector<double> dilations = all_dilations(instance);
    Problem problem = task.problem.scaled(nested ? 1 : dilations[random.below(1 + dilations.size() / 4)]);
    problem.balls[0].count = random.below(5);
    problem.balls[1].count = random.below(3);
    at_thresholds(problem, [&](const Problem& hard, bool solvable) {
      if (const Verdict verdict = probe(hard, context)) {
        EXPECT_GE(covered_by(hard, *verdict, factor * (1 + kJudgingTolerance)), hard.required);
      } else {
        EXPECT_FALSE(solvable);
      }
    });
  }
  return context;
}

using enum Counter;
const SolveOptions kBySimplex;
const SolveOptions kByEllipsoid{.master = Master::ellipsoid};

TEST(BottomUp, EveryBranchIsReachedAndEveryCutIsValid) {
  expect_reached(run_on_thresholds(bottom_up, 10, kBySimplex, 1500, 18),
                 {outer_cuts, inner_cuts, firefighter_roundings, laminar_roundings, guessed_roundings});
}

TEST(TopDown, EveryBranchIsReachedAndEveryCutIsValid) {
  expect_reached(run_on_thresholds(top_down, 10, kBySimplex, 1500, 18),
                 {outer_cuts, inner_cuts, firefighter_roundings, laminar_roundings, guessed_roundings});
}

TEST(SharpBottomUp, EveryBranchIsReachedWithNoGuess) {
  const Context context = run_on_thresholds(sharp_bottom_up, 5, kBySimplex, 1500, 18);
  expect_reached(context, {outer_cuts, inner_cuts, firefighter_roundings, laminar_roundings});
  EXPECT_EQ(context[guessed_roundings], 0);
}

TEST(RoundOrCut, EveryRuleForTiesKeepsEveryCutValid) {
  for (const Ties ties : {Ties::random, Ties::weight, Ties::opening}) {
    const SolveOptions options{.ties = ties};
    for (const auto probe : {bottom_up, top_down}) {
      expect_reached(run_on_thresholds(probe, 10, options, 1500, 18), {outer_cuts, inner_cuts});
    }
  }
}

TEST(EllipsoidMaster, KeepsTheContractWithNoLp) {
  for (const auto probe : {bottom_up, top_down, sharp_bottom_up}) {
    const Context context = run_on_thresholds(probe, 10, kByEllipsoid, 100, 12);
    expect_reached(context, {ellipsoid_steps, packing_cuts, laminar_roundings});
    EXPECT_EQ(context[lp_solves], 0);
  }
}

TEST(EllipsoidMaster, StatesItsLimit) {
  Random random(1);
  const SolveOptions options{.algorithm = "bottom-up", .master = Master::ellipsoid};
  const Result result =
      solve({random_points(kMostPointsForEllipsoid + 1, 2, random), {{3, 1}, {1, 2}}, 2}, options);
  EXPECT_EQ(result.status, Status::unsupported);
  EXPECT_NE(result.message.find("at most 64 points"), std::string::npos);
}

/// Groups of two triples, and a group of four single points. Halves of a large ball on two groups, with half
/// a small ball on each triple, leave two points out; whole balls leave three.
Instance gap_instance(std::size_t groups) {
  std::vector<double> places{0, 100, 200, 300};
  for (std::size_t group = 1; group <= groups; ++group) {
    for (const double offset : {0.0, 0.5, 1.0, 500.0, 500.5, 501.0}) places.push_back(1e6 * group + offset);
  }
  return {on_a_line(places), {{1000, groups}, {1, 1}}, 2};
}

TEST(RoundOrCut, CutsOfBothLayersCloseAGapOfTheLp) {
  for (const auto& [options, groups] : {std::pair(&kBySimplex, 12), std::pair(&kByEllipsoid, 2)}) {
    const Instance instance = gap_instance(groups);
    const Task task(instance);
    ASSERT_EQ(lp_threshold(task.problem), task.problem.required);
    for (const auto probe : {bottom_up, top_down, sharp_bottom_up}) {
      Context context(*options);
      EXPECT_FALSE(probe(task.problem, context));
      expect_reached(context, {outer_cuts});
      if (options == &kBySimplex) expect_reached(context, {inner_cuts});
    }
  }
}

}  // namespace
}  // namespace nukc::test
