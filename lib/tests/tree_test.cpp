#include "algorithms/tree.hpp"

#include <gtest/gtest.h>

#include "algorithms/algorithms.hpp"
#include "algorithms/merging.hpp"
#include "core/task.hpp"
#include "frontend/factors.hpp"
#include "lp/coverage_lp.hpp"
#include "nukc/error.hpp"
#include "nukc/verify.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "support/thresholds.hpp"

namespace nukc::test {
namespace {

std::vector<double> tree_reaches(const Problem& problem) {
  std::vector<double> reaches(problem.balls.size());
  double sum = 0;
  for (std::size_t i = reaches.size(); i-- > 0;) reaches[i] = sum += 2 * problem.balls[i].radius;
  return reaches;
}

TEST(Merging, LeastIsTheBestOfAllAndWithinItsBound) {
  const Instance point(on_a_line({0}), {{1, 1}});
  Random random(3);
  for (int round = 0; round < 600; ++round) {
    Problem problem = Task(point).problem;
    problem.balls.resize(1 + random.below(9));
    const bool apart = round % 2 == 0;
    double radius = 1;
    for (Balls& balls : problem.balls) {
      balls = {radius, 1, nullptr, apart};
      radius = random.below(20) == 0 ? 0 : radius / random.uniform(1, 2.5);
    }
    double best = kInfinity;
    for (unsigned splits = 0; splits < 1U << (problem.balls.size() - 1); ++splits) {
      std::vector<std::size_t> starts{0};
      for (std::size_t i = 1; i < problem.balls.size(); ++i) {
        if ((splits >> (i - 1) & 1U) != 0) starts.push_back(i);
      }
      best = std::min(best, Merging(problem, starts).factor());
    }
    EXPECT_NEAR(least_merging(problem).factor(), best, 1e-9);
    EXPECT_LE(best, apart ? 10 : std::min<double>(8, 2 * problem.balls.size()));
  }
}

TEST(CoverageTree, VertexCoversTheWeightWithFewerExtraBallsThanLevels) {
  Random random(5);
  Context context = unlimited();
  std::size_t most_extra = 0;
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const std::size_t classes = 1 + random.below(6);
    with_layered_problem(30, classes, 2, random, [&](Problem problem) {
      problem.required = lp_threshold(problem);
      const Coverage coverage = CoverageLp(problem, context.lp_start, context).propose().value();
      const CoverageTree tree(problem, coverage, doubled(problem.balls[0].radius), context);
      const CoverageTree::Rounding rounding = tree.round_vertex(problem.balls[0].count, context);
      EXPECT_GE(rounding.covered, problem.required);
      EXPECT_GE(covered_within(problem, rounding.centers, tree_reaches(problem)), rounding.covered);
      EXPECT_EQ(rounding.extra_balls, extra_balls(problem, rounding.centers));
      EXPECT_LT(rounding.extra_balls, classes);
      most_extra = std::max(most_extra, rounding.extra_balls);
    });
  }
  EXPECT_GE(most_extra, 2);
}

/// Checks every verdict on many hard instances, and returns the counters.
Context branch_on_thresholds(const SolveOptions& options, std::size_t classes) {
  Context context(options);
  Random random(classes);
  for (int round = 0; round < 700 && !testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    with_layered_problem(14, classes, 2, random, [&](const Problem& any) {
      at_thresholds(any, [&](const Problem& problem, bool solvable) {
        const Verdict verdict = unmerged_tree_branch(problem, context);
        ASSERT_TRUE(verdict || !solvable);
        if (!verdict) return;
        EXPECT_GE(covered_within(problem, *verdict, tree_reaches(problem)), problem.required);
        EXPECT_LE(extra_balls(problem, *verdict), options.extra_balls);
      });
    });
  }
  return context;
}

TEST(TreeBranch, EveryBranchIsReachedAndNoSolutionIsLost) {
  const SolveOptions options;
  for (const std::size_t classes : {2, 3, 5}) {
    expect_reached(branch_on_thresholds(options, classes),
                   {Counter::tree_roundings, Counter::whole_roundings, Counter::branches});
  }
}

TEST(TreeBranch, NeverBranchesWithOneExtraBallFewerThanClasses) {
  for (const std::size_t classes : {2, 4}) {
    const SolveOptions options{.extra_balls = classes - 1};
    EXPECT_EQ(branch_on_thresholds(options, classes)[Counter::branches], 0);
  }
}

/// Halves of the large ball on the two groups, with half a small ball on each triple, leave two points out.
Instance halves_gain() {
  return {on_a_line({0, 100, 200, 300, 1e6, 1e6 + 0.5, 1e6 + 1, 1e6 + 500, 1e6 + 500.5, 1e6 + 501}),
          {{1000, 1}, {1, 1}},
          2};
}

TEST(TreeBranch, ExtraBallsAreCountedAndNeverOptimal) {
  const Instance instance = halves_gain();
  for (const bool polish : {false, true}) {
    const Result result = solve(instance, {.algorithm = "tree-branch", .polish = polish, .extra_balls = 1});
    EXPECT_EQ(result.extra_balls, 1);
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_LT(result.dilation, optimum(instance));
    EXPECT_LE(result.lower_bound, optimum(instance));
    EXPECT_FALSE(exceeds(result.dilation, result.guarantee.value() * result.lower_bound));
    EXPECT_NE(verify(instance, result.centers).fault, "");
    EXPECT_EQ(verify(instance, result.centers, 1).dilation, result.dilation);
  }
  EXPECT_EQ(solve(instance, {.algorithm = "tree-branch"}).extra_balls, 0);
  EXPECT_THROW(solve(instance, {.algorithm = "sharp", .extra_balls = 1}), InputError);
}

TEST(TreeBranch, KeepsItsGuaranteeWithManyRadii) {
  Random random(9);
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    std::vector<BallClass> classes = random_classes(5 + random.below(3), random);
    for (BallClass& balls : classes) balls.count = 1;
    const Instance instance(any_metric(14, random), classes, random.below(3));
    const Result result = solve(instance, {.algorithm = "tree-branch"});
    const double best = optimum(instance);
    EXPECT_LE(result.lower_bound, best * (1 + 1e-15));
    if (best == kInfinity) continue;
    EXPECT_LE(result.guarantee.value(), 8);
    EXPECT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
  }
}

TEST(TreeBranch, TheFactorsForTwoAndThreeRadiiHoldAndAreReached) {
  const Metric metric = on_a_line({0, 1, 2, 3});
  const auto factor_for = [&](const std::vector<BallClass>& classes) {
    const Instance instance(metric, classes);
    return tree_factor(Task(instance).problem);
  };
  double two = 0;
  double three = 0;
  for (int i = 0; i <= 300; ++i) {
    const double a = 1 + i / 100.0;
    two = std::max(two, factor_for({{a, 1}, {1, 1}}));
    for (int j = 0; j <= 30; ++j) {
      const double b = 1 + j / 10.0;
      three = std::max(three, factor_for({{a * b, 1}, {b, 1}, {1, 1}}));
    }
  }
  for (const auto& [classes, found] : {std::pair(2U, two), std::pair(3U, three)}) {
    const double stated = worst_factor({.algorithm = "tree-branch"}, {.classes = classes}).value();
    EXPECT_FALSE(exceeds(found, stated));
    EXPECT_GT(found, 0.99 * stated);
  }
}

}  // namespace
}  // namespace nukc::test
