// The parts of `sharp` for three radii with outliers, each against brute force.

#include <gtest/gtest.h>

#include <bit>

#include "algorithms/algorithms.hpp"
#include "algorithms/separated.hpp"
#include "core/partition.hpp"
#include "core/task.hpp"
#include "core/two_colors.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "support/thresholds.hpp"

namespace nukc::test {
namespace {

using enum Counter;

/// Whether the open roots and leaves, each a bit by its point, meet both demands.
bool meets(const std::vector<ColoredStar>& stars, Mask roots, Mask singles, Colors demand) {
  for (const auto& [root, leaves] : stars) {
    for (const auto& [point, weight, may_open] : leaves) {
      if ((root && (roots >> *root & 1U) != 0) || (may_open && (singles >> point & 1U) != 0)) {
        demand = {demand.red - weight.red, demand.blue - weight.blue};
      }
    }
  }
  return demand.red <= 0 && demand.blue <= 0;
}

TEST(TwoColors, AgreesWithEnumeration) {
  constexpr Index kRoots = 3;
  constexpr Index kLeaves = 8;
  Random random(2);
  const auto draw = [&](std::size_t end) { return static_cast<Weight>(random.below(end)); };
  std::array<int, 2> verdicts{};
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    std::vector<ColoredStar> stars(kRoots + 1);
    for (Index root = 0; root < kRoots; ++root) stars[root].root = root;
    for (Index leaf = 0; leaf < kLeaves; ++leaf) {
      stars[random.below(stars.size())].leaves.push_back({leaf, {draw(4), draw(9)}, random.below(5) > 0});
    }
    const std::array budgets{static_cast<int>(draw(3)), static_cast<int>(draw(4))};
    const Colors demand{draw(12) - 1, draw(28) - 1};
    bool possible = false;
    for (Mask choice = 0; choice < 1U << (kRoots + kLeaves) && !possible; ++choice) {
      const Mask roots = choice >> kLeaves;
      const Mask singles = choice ^ (roots << kLeaves);
      possible = std::popcount(roots) <= budgets[0] && std::popcount(singles) <= budgets[1] &&
                 meets(stars, roots, singles, demand);
    }
    const std::optional<Centers> centers =
        cover_two_colors(stars, budgets[0], budgets[1], demand, unlimited());
    ASSERT_EQ(centers.has_value(), possible) << round;
    ++verdicts[possible ? 1 : 0];
    if (!centers) continue;
    std::array<Mask, 2> open{};
    for (const auto [point, ball_class] : *centers) open[ball_class] |= 1U << point;
    EXPECT_TRUE(std::popcount(open[0]) <= budgets[0] && std::popcount(open[1]) <= budgets[1]);
    EXPECT_TRUE(meets(stars, open[0], open[1], demand));
  }
  EXPECT_GT(std::ranges::min(verdicts), 300);
}

/// `large_multiple` is how many large radii the large balls reach, beside the smaller radii.
void expect_contract(const Problem& problem, bool solvable, const Verdict& verdict, double large_multiple) {
  ASSERT_TRUE(verdict || !solvable);
  if (!verdict) return;
  const auto r = [&](std::size_t i) { return problem.balls[i].radius; };
  EXPECT_EQ(extra_balls(problem, *verdict), 0);
  EXPECT_GE(covered_within(problem, *verdict,
                           {large_multiple * r(0) + 6 * r(1) + 2 * r(2), 4 * r(1) + 2 * r(2), 2 * r(2)}),
            problem.required);
}

Context separate_on_thresholds(const SolveOptions& options, int rounds, std::size_t size) {
  Context context(options);
  context.on_cut = expect_valid_cut;
  Random random(4);
  for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    with_layered_problem(size, 3, 2, random, [&](Problem any) {
      const Clients roots =
          contract(any.clients, partition(any.clients.points(), doubled(group_radius(any)), context));
      any.balls[0].sites =
          Balls{any.balls[0].radius, 1, roots.shared_points(), true}.admitted(any.balls[0].sites);
      at_thresholds(any, [&](const Problem& problem, bool solvable) {
        expect_contract(problem, solvable, solve_separated(problem, roots.points(), context), 2);
      });
    });
  }
  return context;
}

TEST(SeparatedInstance, EveryKindOfCutIsReachedAndValid) {
  const SolveOptions simplex;
  expect_reached(separate_on_thresholds(simplex, 1000, 13), {inner_cuts, blue_cuts, red_cuts});
  const SolveOptions ellipsoid{.master = Master::ellipsoid};
  const Context context = separate_on_thresholds(ellipsoid, 60, 9);
  expect_reached(context, {inner_cuts, blue_cuts, red_cuts});
  EXPECT_EQ(context[lp_solves], 0);
}

Context three_radii_on_thresholds(const SolveOptions& options, int rounds, std::size_t size) {
  Context context(options);
  context.on_cut = expect_valid_cut;
  Random random(6);
  for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
    SCOPED_TRACE(round);
    with_layered_problem(size, 3, 2, random, [&](Problem any) {
      any.balls[0].count += random.below(2) * random.below(3);
      at_thresholds(any, [&](const Problem& problem, bool solvable) {
        expect_contract(problem, solvable, sharp_three_radii(problem, context), 4);
      });
    });
  }
  return context;
}

TEST(SharpThreeRadii, EveryBranchIsReachedAndEveryCutIsValid) {
  const SolveOptions simplex;
  expect_reached(three_radii_on_thresholds(simplex, 2000, 13),
                 {tree_roundings, laminar_roundings, outer_cuts, inner_cuts, blue_cuts, red_cuts});
  const SolveOptions ellipsoid{.master = Master::ellipsoid};
  expect_reached(three_radii_on_thresholds(ellipsoid, 100, 9), {tree_roundings, packing_cuts, outer_cuts});
}

/// Too large for enumeration, so only the centers are checked.
TEST(SharpThreeRadii, SpareLargeBallsAndGuessesAreReached) {
  Context context = unlimited();
  Random random(7);
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    with_layered_problem(32, 3, 2, random, [&](Problem problem) {
      problem.balls[0].count += random.below(5);
      problem.required = lp_threshold(problem);
      if (problem.required > 0) expect_contract(problem, false, sharp_three_radii(problem, context), 4);
    });
  }
  expect_reached(context, {firefighter_roundings, guessed_roundings});
}

TEST(Sharp, FactorKeepsTheBoundForItsClasses) {
  const Instance point(on_a_line({0, 1}), {{1, 1}});
  Random random(8);
  for (int round = 0; round < 20000; ++round) {
    Problem problem = Task(point).problem;
    problem.required -= static_cast<Weight>(random.below(2));
    problem.balls.resize(1 + random.below(problem.spare() > 0 ? 3 : 4), problem.balls[0]);
    for (std::size_t i = 1; i < problem.balls.size(); ++i) {
      problem.balls[i].radius = problem.balls[i - 1].radius / random.uniform(1, 5);
    }
    ASSERT_LE(sharp_factor(problem), worst_sharp_factor(problem.balls.size(), problem.spare() > 0));
  }
}

/// The large ball serves its point at stretch 4.1. The middle ball serves its point at 4, which looks better,
/// but that point's part lies 2 further out.
TEST(Compression, SmallestBallsGoFirstToPartsBeyondEveryAllowance) {
  const Instance instance(on_a_line({0, 410, 1e4, 1e4 + 20, 1e4 + 22}), {{100, 1}, {5, 1}, {1, 1}});
  const Task task(instance);
  const double factor = sharp_factor(task.problem);
  ASSERT_DOUBLE_EQ(factor, 4.12);
  const Probe inner = [](const Problem&, Context&) { return Centers{{0, 0}, {2, 1}}; };
  Context context = unlimited();
  const Verdict verdict = compress(inner, Sites::kept, {100 * factor, 5 * factor})(task.problem, context);
  EXPECT_EQ(covered_by(task.problem, verdict.value(), factor), 5);
}

TEST(Sharp, NamesTreeBranchForMoreClasses) {
  const Result result =
      solve({on_a_line({0, 1, 2}), {{4, 1}, {3, 1}, {2, 1}, {1, 1}}, 1}, {.algorithm = "sharp"});
  EXPECT_EQ(result.status, Status::unsupported);
  EXPECT_NE(result.message.find("tree-branch"), std::string::npos);
}

}  // namespace
}  // namespace nukc::test
