// The hunt finds bad cases, repeats exactly, and notices each kind of false claim.
#include "generators/hunt.hpp"

#include "hunt/mutate.hpp"
#include "hunt/optimum.hpp"
#include "support.hpp"

namespace nukc::generators {
namespace {

HuntOptions hunting(const std::string& algorithm, std::uint64_t iterations) {
  return {.prey = {.algorithm = algorithm}, .iterations = iterations};
}

/// A hunt for `gonzalez` in which `spoil` changes its result on instances of five points or more.
Finding hunt_spoiled(const std::function<void(Result&)>& spoil) {
  HuntOptions options = hunting("gonzalez", 5000);
  options.target = 100;
  options.solver = [&](const Instance& instance, const SolveOptions& how) {
    Result result = solve(instance, how);
    if (how.algorithm == "gonzalez" && instance.size() >= 5) spoil(result);
    return result;
  };
  return *hunt(options).worst;
}

TEST(ExhaustiveOptimum, AgreesWithExact) {
  Random random(1);
  for (std::size_t trial = 0; trial < 300; ++trial) {
    const Scope scope{1 + trial % 4, 16, 0, 4};
    Sketch sketch = random_sketch(static_cast<HuntSpace>(trial % 3), scope, random);
    for (int step = 0; step < 20; ++step) sketch = mutated(sketch, scope, random);
    const Instance instance = sketch.instance();
    ASSERT_TRUE(instance.metric().obeys_triangle_inequality());
    ASSERT_DOUBLE_EQ(exhaustive_optimum(instance), proved_optimum(instance)) << trial;
  }
}

TEST(Hunt, ReachesTheFactorInEverySpaceAndStopsThere) {
  for (const HuntSpace space : {HuntSpace::line, HuntSpace::plane, HuntSpace::metric}) {
    HuntOptions options = hunting("outliers-greedy", 50'000);
    options.space = space;
    const HuntResult result = hunt(options);
    const Instance& instance = result.worst->instance;
    EXPECT_NEAR(solve(instance, options.prey).dilation / proved_optimum(instance), 3, 1e-6);
    EXPECT_EQ(instance.metric().dimension(), space == HuntSpace::metric ? 0
                                             : space == HuntSpace::line ? 1
                                                                        : 2);
    EXPECT_LT(result.iterations, 50'000);
  }
}

TEST(Hunt, ShrinksToTheSmallestBadCase) {
  HuntOptions options = hunting("gonzalez", 5000);
  options.space = HuntSpace::line;
  const Finding worst = *hunt(options).worst;
  EXPECT_EQ(worst.score, 2);
  EXPECT_LE(worst.instance.size(), 4);
  EXPECT_EQ(worst.instance.classes()[0].radius, 1);
}

TEST(Hunt, RepeatsExactlyUnderAnIterationLimit) {
  const auto trace = [](std::uint64_t seed) {
    HuntOptions options = hunting("cgk", 300);
    options.seed = seed;
    std::vector<std::pair<double, std::uint64_t>> steps;
    options.on_progress = [&](double score, std::uint64_t iterations) {
      steps.emplace_back(score, iterations);
    };
    const HuntResult result = hunt(options);
    EXPECT_EQ(result.iterations, 300);
    return std::pair(steps, result.worst->instance.metric().distances_from(0));
  };
  EXPECT_EQ(trace(1), trace(1));
  EXPECT_NE(trace(1), trace(2));
}

TEST(Hunt, StaysWithTheProblemThatWasAskedFor) {
  for (const bool outliers : {false, true}) {
    HuntOptions options = hunting("sharp", 200);
    options.classes = 2;
    options.outliers = outliers;
    options.max_points = 6;
    options.solver = [&](const Instance& instance, const SolveOptions& how) {
      EXPECT_EQ(instance.classes().size(), 2);
      EXPECT_EQ(instance.outliers() > 0, outliers);
      EXPECT_LE(instance.size(), 6);
      return solve(instance, how);
    };
    EXPECT_GT(hunt(options).worst->score, 1);
  }
}

TEST(Hunt, MaximizesOneDilationOverAnother) {
  HuntOptions options = hunting("outliers-greedy", 3000);
  options.goal = HuntGoal::versus;
  options.rival.algorithm = "gonzalez";
  const Finding worst = *hunt(options).worst;
  EXPECT_EQ(worst.instance.outliers(), 0);
  EXPECT_EQ(worst.score,
            solve(worst.instance, options.prey).dilation / solve(worst.instance, options.rival).dilation);
  EXPECT_GT(worst.score, 2.5);
}

TEST(Hunt, MaximizesCuts) {
  HuntOptions options = hunting("bottom-up", 20'000);
  options.goal = HuntGoal::cuts;
  options.target = 2;
  const Finding worst = *hunt(options).worst;
  const auto stats = solve(worst.instance, options.prey).stats;
  EXPECT_EQ(worst.score, stats.at("outer_cuts") + stats.at("inner_cuts"));
  EXPECT_GE(worst.score, 2);
}

TEST(Hunt, ReportsEachFalseClaimOnAShrunkInstance) {
  const std::vector<std::pair<std::function<void(Result&)>, std::string>> bugs{
      {[](Result& result) { result.dilation *= 1 + 1e-6; }, "above"},
      {[](Result& result) { result.dilation *= 3; }, "above the guarantee 2"},
      {[](Result& result) { result.lower_bound *= 3; }, "above the optimum"},
      {[](Result& result) { result.lower_bound /= 3; }, "times the lower bound"},
      {[](Result& result) { result.dilation /= 3; }, "below the optimum"},
      {[](Result& result) { result.status = Status::optimal; }, "called optimal"},
      {[](Result& result) { result.status = Status::infeasible; }, "no solution"},
      {[](Result&) { throw std::logic_error("broken"); }, "gonzalez: it threw 'broken'"}};
  for (const auto& [spoil, words] : bugs) {
    const Finding finding = hunt_spoiled(spoil);
    EXPECT_THAT(finding.fault, testing::HasSubstr(words));
    EXPECT_EQ(finding.instance.size(), 5) << words;
  }
}

TEST(Hunt, HasExactConfirmItsOptimum) {
  HuntOptions options = hunting("gonzalez", 100);
  options.solver = [](const Instance& instance, const SolveOptions& how) {
    Result result = solve(instance, how);
    if (how.algorithm == "exact") result.lower_bound = result.dilation /= 2;
    return result;
  };
  EXPECT_THAT(hunt(options).worst->fault, testing::StartsWith("exact: the dilation"));
}

/// A hunt for an algorithm whose claimed factor is 2, and whose ratio is what `ratio` says.
HuntOptions hunting_own(const std::function<double(const Instance&)>& ratio) {
  const auto run = [ratio](const Instance& instance, const SolveOptions&) {
    return Result{.status = Status::feasible, .dilation = ratio(instance) * exhaustive_optimum(instance)};
  };
  return {.own = OwnAlgorithm{"mine", 2, run}, .classes = 1, .iterations = 3000};
}

TEST(Hunt, LooksForASmallerCounterexampleThanShrinkingGives) {
  // Shrinking keeps the space, and the hunt begins on a line, which has no small one.
  HuntOptions options = hunting_own([](const Instance& instance) {
    return instance.size() >= (instance.metric().dimension() == 2 ? 2 : 4) ? 3 : 1;
  });
  for (options.seed = 1; options.seed <= 5; ++options.seed) {
    const Finding worst = *hunt(options).worst;
    EXPECT_THAT(worst.fault, testing::EndsWith("is above the claimed factor 2"));
    EXPECT_EQ(worst.instance.size(), 2);
  }
}

TEST(Hunt, KeepsACounterexampleRatherThanASmallerFailure) {
  bool has_failed_claim = false;
  const auto ratio = [&](const Instance& instance) {
    if (instance.size() < 6 && has_failed_claim) throw OwnAlgorithm::Failure("broken");
    has_failed_claim = has_failed_claim || instance.size() >= 6;
    return instance.size() >= 6 ? 3 : 1;
  };
  const Finding worst = *hunt(hunting_own(ratio)).worst;
  EXPECT_TRUE(worst.refutes_claim);
  EXPECT_EQ(worst.instance.size(), 6);
}

TEST(Hunt, GivesOnesOwnAlgorithmTheMostRadiiThatItSolvesAndNoOutliers) {
  HuntOptions options = hunting_own([](const Instance& instance) {
    if (instance.classes().size() > 2 || instance.outliers() > 0) throw OwnAlgorithm::Failure("broken");
    return 2;
  });
  options.classes.reset();
  const Finding worst = *hunt(options).worst;
  EXPECT_EQ(worst.fault, "");
  EXPECT_EQ(worst.instance.classes().size(), 2);
}

TEST(Hunt, ToleratesRounding) {
  EXPECT_EQ(hunt_spoiled([](Result& result) { result.dilation *= 1 + 1e-8; }).fault, "");
}

TEST(Hunt, KeepsItsFindingWhenInterrupted) {
  std::atomic<bool> interrupt = false;
  HuntOptions options = hunting("compress-greedy", 1'000'000);
  options.prey.interrupt = &interrupt;
  options.on_progress = [&](double score, std::uint64_t) { interrupt = score > 2; };
  const HuntResult result = hunt(options);
  EXPECT_GT(result.worst->score, 2);
  EXPECT_LT(result.iterations, 1000);
}

TEST(Hunt, NeedsALimit) {
  EXPECT_THAT([] { hunt({.prey = {.algorithm = "gonzalez"}}); }, refuses_with("needs a limit"));
}

}  // namespace
}  // namespace nukc::generators
