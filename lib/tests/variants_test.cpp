// `--ties`, `--inner` and `--tighten`, against brute force.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "algorithms/registry.hpp"
#include "algorithms/ties.hpp"
#include "core/task.hpp"
#include "core/trace.hpp"
#include "frontend/outcomes.hpp"
#include "nukc/verify.hpp"
#include "support/models.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

using testing::ElementsAre;

constexpr std::array kInnerNames{"outliers-greedy", "outliers-lp", "bottom-up", "top-down",
                                 "sharp",           "tree-branch", "exact"};

/// Each algorithm that partitions, and `compress` over each inner one.
std::vector<std::string> partitioning_names() {
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithms()) {
    if (info.partitions && !info.name.starts_with("compress")) names.push_back(info.name);
  }
  for (const char* inner : kInnerNames) names.push_back(std::string("over-") + inner);
  return names;
}

class Variants : public testing::TestWithParam<std::string> {
 protected:
  /// With each combination of weights, sites, fixed centers and outliers in turn.
  Instance next_instance(unsigned round) {
    const unsigned features =
        round % kTwoSides & ~(info.max_classes_with_outliers > 0 ? 0U : unsigned{kOutliers});
    const std::size_t most = std::min<std::size_t>(
        4, (features & kOutliers) != 0 ? info.max_classes_with_outliers : info.max_classes);
    return random_model(features, random_classes(most - random.below(2) % most, random), random);
  }

  SolveOptions next_options() {
    SolveOptions options = plain;
    options.seed = random.next();
    if (random.below(4) == 0) options.net = 0.3;
    return options;
  }

  /// Returns whether the result is a solution.
  static bool keeps_its_promises(const Instance& instance, const SolveOptions& options,
                                 const Result& result) {
    const double best = least_value(instance);
    const std::optional<double> factor = worst_factor(options, setting_of(instance));
    if (!factor || best == kInfinity) {
      EXPECT_EQ(result.status, factor ? Status::infeasible : Status::unsupported) << result.message;
      return false;
    }
    EXPECT_EQ(verify(instance, result.centers).dilation, result.dilation) << result.message;
    EXPECT_LE(result.lower_bound, best * (1 + 1e-12));
    EXPECT_EQ(result.stats.at("undecided_probes"), 0);
    EXPECT_FALSE(exceeds(result.guarantee.value_or(kInfinity), *factor));
    EXPECT_FALSE(exceeds(result.dilation, result.guarantee.value_or(0) * result.lower_bound));
    return true;
  }

  const SolveOptions plain = GetParam().starts_with("over-")
                                 ? SolveOptions{.algorithm = "compress", .inner = GetParam().substr(5)}
                                 : SolveOptions{.algorithm = GetParam()};
  const AlgorithmInfo& info = algorithm_info(plain);
  Random random{21};
};

TEST_P(Variants, EveryRuleForTiesKeepsTheGuarantee) {
  for (const Ties ties : {Ties::input, Ties::random, Ties::weight, Ties::opening}) {
    if (ties == Ties::opening && !info.uses_lp) continue;
    int solved = 0;
    for (unsigned round = 0; round < 10 * kTwoSides && !HasFailure(); ++round) {
      SCOPED_TRACE(round);
      const Instance instance = next_instance(round);
      SolveOptions options = next_options();
      options.ties = ties;
      solved += keeps_its_promises(instance, options, solve(instance, options)) ? 1 : 0;
    }
    EXPECT_GT(solved, 60);
  }
}

TEST_P(Variants, TighteningKeepsTheBoundAndSolvesNothingFurther) {
  int improved = 0;
  for (unsigned round = 0; round < 10 * kTwoSides && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = next_instance(round);
    SolveOptions options = next_options();
    if (info.uses_master && random.below(8) == 0) options.master = Master::ellipsoid;
    const Result published = solve(instance, options);
    options.tighten = true;
    const Result tightened = solve(instance, options);
    if (!keeps_its_promises(instance, options, tightened)) continue;
    EXPECT_LE(tightened.dilation, published.dilation);
    EXPECT_DOUBLE_EQ(tightened.lower_bound, published.lower_bound);
    EXPECT_EQ(tightened.stats, published.stats);
    improved += tightened.dilation < published.dilation ? 1 : 0;
  }
  EXPECT_GT(improved, 0);
}

TEST_P(Variants, TighteningTakesDistancesThatAreNoMetric) {
  for (int round = 0; round < 30 && !HasFailure(); ++round) {
    const Instance instance(random_dissimilarity(9, random),
                            random_classes(std::min<std::size_t>(2, info.max_classes), random));
    SolveOptions options = plain;
    const Result published = solve(instance, options);
    options.tighten = true;
    EXPECT_LE(solve(instance, options).dilation, published.dilation);
  }
}

/// From 1,000 points up tightening gets a share of the work, which nothing but the instance may bear on.
TEST_P(Variants, TighteningIsTheSameWatchedAndOnAnyNumberOfThreads) {
  std::vector<BallClass> classes{{3, 1}, {1, 2}};
  classes.resize(std::min<std::size_t>(2, info.max_classes));
  const Instance instance(random_points(1100, 2, random), classes);
  SolveOptions options = plain;
  options.tighten = true;
  options.net = 1;
  const Result alone = solve(instance, options);
  options.threads = 2;
  options.on_progress = [](const Progress&) {};
  options.on_trace = [](std::string_view) {};
  EXPECT_EQ(solve(instance, options).centers, alone.centers);
}

INSTANTIATE_TEST_SUITE_P(All, Variants, testing::ValuesIn(partitioning_names()),
                         [](const auto& named) { return test_name(named.param); });

TEST(Tightening, BringsBottomUpNearTheOptimumAndAheadOfGreedyCover) {
  Random random(4);
  constexpr int kInstances = 12;
  double tightened = 0;
  double greedy = 0;
  for (int round = 0; round < kInstances; ++round) {
    const Instance instance(random_points(70, 2, random), {{2.0 + round % 3, 2}, {1, 4}}, 3);
    const double best = solve(instance, {.algorithm = "exact"}).dilation;
    tightened += solve(instance, {.algorithm = "bottom-up", .tighten = true}).dilation / best / kInstances;
    greedy += solve(instance, {.algorithm = "greedy-cover"}).dilation / best / kInstances;
  }
  EXPECT_LT(tightened, 1.03);
  EXPECT_LT(tightened, greedy);
}

TEST(Tightening, StopsAtTheTargetAndKeepsItsBestOnAnInterrupt) {
  Random random(5);
  const Instance instance(random_points(150, 2, random), {{3, 2}, {1, 6}}, 5);
  SolveOptions options{.algorithm = "bottom-up"};
  const Result published = solve(instance, options);
  options.tighten = true;
  const double best = solve(instance, options).dilation;
  std::atomic<bool> stop = false;
  SolveOptions interrupted = options;
  interrupted.interrupt = &stop;
  interrupted.on_trace = [&](std::string_view line) {
    stop = stop || line.starts_with(R"({"event": "tightening")");
  };
  const Result early = solve(instance, interrupted);
  EXPECT_TRUE(early.cut_short);
  EXPECT_THAT(early.dilation, testing::AllOf(testing::Gt(best), testing::Lt(published.dilation)));
  options.target = early.dilation;
  EXPECT_EQ(solve(instance, options).dilation, early.dilation);
}

class TieRules : public testing::Test {
 protected:
  std::vector<Index> order_by(Ties ties, const Priority& priority = {}, std::uint64_t seed = 1) const {
    const SolveOptions options{.seed = seed, .ties = ties};
    return order_of(task.problem.clients, 1, priority, Context(options));
  }

  const Instance instance{on_a_line({0, 10, 11, 12, 20}), {{1, 1}}};
  const Task task{instance};
};

TEST_F(TieRules, EachTakesItsOwnPointFirst) {
  EXPECT_THAT(order_by(Ties::input), ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(order_by(Ties::weight), ElementsAre(2, 1, 3, 0, 4));
  const Coverage lp{.openings = {{{3, 0}, 0.25}, {{4, 0}, 0.75}, {{1, 1}, 1}}};
  EXPECT_THAT(order_by(Ties::opening, {.lp = &lp, .classes = 1}), ElementsAre(4, 3, 0, 1, 2));
  EXPECT_THAT(order_by(Ties::opening, {.lp = &lp, .classes = 2}), ElementsAre(1, 4, 3, 0, 2));
  EXPECT_EQ(order_by(Ties::random), order_by(Ties::random));
  EXPECT_NE(order_by(Ties::random), order_by(Ties::random, {}, 2));
}

TEST_F(TieRules, CoverageGoesFirstUnlessItDiffersByRoundingAlone) {
  const Priority priority{{1, 1 - 1e-12, 0.999, 1 - 2e-12, 1}};
  EXPECT_THAT(order_by(Ties::weight, priority), ElementsAre(1, 3, 0, 4, 2));
  EXPECT_THAT(order_by(Ties::input, priority), ElementsAre(0, 4, 1, 3, 2));
}

TEST_F(TieRules, MarkedClientsGoBeforeAllOthers) {
  EXPECT_THAT(order_by(Ties::weight, {.first = {false, false, false, false, true}}),
              ElementsAre(4, 2, 1, 3, 0));
}

TEST(Compress, HasTheFactorAndTheRadiiThatFollowFromItsInnerAlgorithm) {
  const auto over = [](const char* inner) { return SolveOptions{.algorithm = "compress", .inner = inner}; };
  EXPECT_EQ(algorithm_info(over("")).factor, 22);
  EXPECT_EQ(algorithm_info(over(kUsualInner)).factor, 22);
  EXPECT_EQ(algorithm_info(over("exact")).factor, 4);
  EXPECT_EQ(algorithm_info(over("outliers-greedy")).max_classes, 2);
  EXPECT_EQ(algorithm_info(over("sharp")).max_classes, 4);
  EXPECT_TRUE(algorithm_info(over("tree-branch")).uses_extra_balls);
  EXPECT_EQ(worst_factor(over("sharp"), {.classes = 2}), 6);
  EXPECT_EQ(worst_factor(over("top-down"), {.classes = 3, .apart = true}), 13);
  EXPECT_EQ(worst_factor(over("sharp"), {.classes = 4, .apart = true}), std::nullopt);
}

TEST(Compress, OverAnInnerAlgorithmIsTheOneOfThatName) {
  Random random(6);
  const Instance instance(random_points(60, 2, random), {{3, 2}, {1, 4}});
  for (const auto& [name, inner] : {std::pair("compress-lp", "outliers-lp"),
                                    {"compress-greedy", "outliers-greedy"},
                                    {"compress-top-down", "top-down"},
                                    {"compress-exact", "exact"}}) {
    const Result named = solve(instance, {.algorithm = name});
    const Result composed = solve(instance, {.algorithm = "compress", .inner = inner});
    EXPECT_EQ(composed.centers, named.centers);
    EXPECT_EQ(composed.guarantee, named.guarantee);
    EXPECT_EQ(composed.stats, named.stats);
  }
}

TEST(Options, AreRefusedByAnAlgorithmThatCannotUseThem) {
  const std::pair<SolveOptions, const char*> cases[] = {
      {{.algorithm = "gonzalez", .tighten = true}, "tighten is not for gonzalez, but for hochbaum-shmoys"},
      {{.algorithm = "outliers-greedy", .ties = Ties::random}, "ties is not for outliers-greedy"},
      {{.algorithm = "hochbaum-shmoys", .ties = Ties::opening}, "opening needs an LP"},
      {{.algorithm = "compress", .ties = Ties::opening, .inner = "exact"}, "not for compress over exact"},
      {{.algorithm = "sharp", .master = Master::ellipsoid, .ties = Ties::opening},
       "needs the simplex master"},
      {{.algorithm = "sharp", .inner = "exact"}, "inner is not for sharp, but for compress"},
      {{.algorithm = "compress", .inner = "cgk"}, "cgk takes no outliers"},
      {{.algorithm = "compress", .inner = "greedy-cover"}, "greedy-cover has no proven factor"},
      {{.algorithm = "compress", .inner = "shrap"}, "did you mean 'sharp'"},
      {{.algorithm = "exact", .on_trace = [](std::string_view) {}}, "trace is not for exact"}};
  for (const auto& each : cases) {
    EXPECT_THAT([&] { solve({on_a_line({0, 1, 5}), {{1, 1}}}, each.first); },
                testing::ThrowsMessage<BadOption>(testing::HasSubstr(each.second)));
  }
}

TEST(Bisection, CountsAndTracesAnUndecidedProbeAndProvesNothingByIt) {
  const Instance instance(on_a_line({0, 1, 2, 4, 8}), {{1, 1}});
  std::vector<std::string> lines;
  const SolveOptions options{.on_trace = [&](std::string_view line) { lines.emplace_back(line); }};
  Context context(options);
  context.trace = std::make_shared<Trace>(options);
  const auto probe = [](const Problem& problem, Context&) -> Verdict {
    if (problem.balls.front().radius < 4) throw Undecided("no idea");
    return Centers{{3, 0}};
  };
  EXPECT_EQ(search_dilation(Task(instance).problem, probe, 2, context).lower_bound, 0);
  EXPECT_EQ(context[Counter::undecided_probes], 2);
  EXPECT_THAT(lines,
              testing::Contains(
                  testing::HasSubstr(R"("outcome": "undecided", "lower_bound": 0, "reason": "no idea")"))
                  .Times(2));
}

}  // namespace
}  // namespace nukc::test
