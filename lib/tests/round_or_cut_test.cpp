// Random instances almost never need a cut. These put the required weight on the LP's threshold, where they
// do.

#include <gtest/gtest.h>

#include "algorithms/algorithms.hpp"
#include "core/task.hpp"
#include "lp/coverage_lp.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

/// Holds a cut against every solution of its own problem.
void expect_valid_cut(const Problem& problem, const Cut& cut) {
  const std::vector<Mask> by_small = all_unions(problem, 1);
  for (const Mask large : all_unions(problem, 0)) {
    for (const Mask small : by_small) {
      if (weight_of(problem.clients, large | small) < problem.required) continue;
      Weight sum = 0;
      for (const auto [client, ball_class, coefficient] : cut.terms) {
        sum += coefficient * ((ball_class == 0 ? large : small & ~large) >> client & 1U);
      }
      ASSERT_LE(sum, cut.limit);
    }
  }
}

Weight lp_threshold(Problem problem) {
  Context context = unlimited();
  for (problem.required = problem.clients.total();
       !CoverageLp(problem, context.lp_start, context).propose();) {
    --problem.required;
  }
  return problem.required;
}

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
    const Weight attainable = most_covered(problem);
    for (const Weight required : {lp_threshold(problem), attainable, attainable + 1}) {
      if (required == 0 || required > problem.clients.total()) continue;
      problem.required = required;
      if (const Verdict verdict = probe(problem, context)) {
        EXPECT_GE(covered_by(problem, *verdict, factor * (1 + kJudgingTolerance)), required);
      } else {
        EXPECT_LT(attainable, required);
      }
    }
  }
  return context;
}

void expect_reached(const Context& context, std::initializer_list<Counter> branches) {
  for (const Counter branch : branches) {
    EXPECT_GT(context[branch], 0) << kCounterNames[static_cast<std::size_t>(branch)];
  }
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
