// What every registered algorithm promises, against brute force.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "algorithms/registry.hpp"
#include "core/task.hpp"
#include "nukc/verify.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

std::vector<std::string> algorithm_names(bool probing_only) {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : registry()) {
    if (algorithm.probe || !probing_only) names.push_back(algorithm.info.name);
  }
  return names;
}

class Contract : public testing::TestWithParam<std::string> {
 protected:
  /// An instance that the algorithm takes.
  Instance instance_on(const Metric& metric) {
    const bool outliers = algorithm.most_classes(true) > 0 && metric.size() > 1 && random.below(3) > 0;
    const std::size_t most = std::min<std::size_t>(4, algorithm.most_classes(outliers));
    return {metric, random_classes(random.below(3) > 0 ? most : 1 + random.below(most), random),
            outliers ? 1 + random.below(metric.size() / 2) : 0};
  }

  void expect_true_figures(const Instance& instance, const Result& result) const {
    const double best = optimum(instance);
    // A baseline may miss a component that other centers would reach.
    if (algorithm.info.source == "a baseline" && result.status == Status::unsupported) {
      EXPECT_TRUE(result.centers.empty());
      return;
    }
    ASSERT_EQ(result.status == Status::infeasible, best == kInfinity) << result.message;
    if (best == kInfinity) return;
    const Verification verdict = verify(instance, result.centers);
    EXPECT_EQ(verdict.fault, "");
    EXPECT_EQ(result.dilation, verdict.dilation);
    EXPECT_LT(result.dilation, kInfinity) << result.message;
    EXPECT_LE(result.lower_bound, best * (1 + 1e-15));
    EXPECT_FALSE(result.status == Status::optimal && result.dilation > best * (1 + 1e-15));
  }

  const Algorithm& algorithm = find_algorithm(GetParam());
  Random random{7};
};

TEST_P(Contract, BoundIsTrueAndGuaranteeHolds) {
  for (int round = 0; round < 250 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(any_metric(1 + random.below(13), random));
    const Result result = solve(instance, {.algorithm = GetParam()});
    expect_true_figures(instance, result);
    if (!algorithm.info.factor || result.status == Status::infeasible) continue;
    ASSERT_TRUE(result.guarantee);
    EXPECT_FALSE(exceeds(*result.guarantee, *algorithm.info.factor));
    EXPECT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
  }
}

TEST_P(Contract, BoundIsTrueWithoutTheTriangleInequality) {
  int solved = 0;
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(random_dissimilarity(6 + random.below(6), random));
    const Result result = solve(instance, {.algorithm = GetParam()});
    if (instance.metric().obeys_triangle_inequality() || result.status == Status::unsupported) continue;
    expect_true_figures(instance, result);
    EXPECT_FALSE(result.guarantee);
    ++solved;
  }
  EXPECT_GT(solved, 70);
}

TEST_P(Contract, PolishKeepsBoundAndGuaranteeAndNeverLoses) {
  for (int round = 0; round < 25 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(any_metric(8 + random.below(6), random));
    const Result plain = solve(instance, {.algorithm = GetParam()});
    const Result polished = solve(instance, {.algorithm = GetParam(), .polish = true});
    expect_true_figures(instance, polished);
    EXPECT_LE(polished.dilation, plain.dilation);
    EXPECT_DOUBLE_EQ(polished.lower_bound, plain.lower_bound);
    EXPECT_NEAR(polished.guarantee.value_or(0), plain.guarantee.value_or(0), 1e-6);
  }
}

TEST_P(Contract, FillKeepsCentersBoundAndGuarantee) {
  for (int round = 0; round < 25 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(any_metric(8 + random.below(6), random));
    const Result plain = solve(instance, {.algorithm = GetParam()});
    const Result filled = solve(instance, {.algorithm = GetParam(), .fill = true});
    expect_true_figures(instance, filled);
    EXPECT_THAT(filled.centers, testing::IsSupersetOf(plain.centers));
    EXPECT_DOUBLE_EQ(filled.lower_bound, plain.lower_bound);
    EXPECT_NEAR(filled.guarantee.value_or(0), plain.guarantee.value_or(0), 1e-6);
    EXPECT_EQ(filled.stats, plain.stats);
  }
}

/// Above 512 points the search bisects on values, and the index, the LP's pricing and the threads come into
/// play.
TEST_P(Contract, LargerInstanceAgreesWithExactOnAnyNumberOfThreads) {
  const bool outliers = algorithm.most_classes(true) >= algorithm.most_classes(false);
  std::vector<BallClass> classes{{1, 2}, {2, 1}, {3, 1}};
  classes.resize(std::min<std::size_t>(outliers ? 2 : 3, algorithm.most_classes(outliers)));
  const Instance instance(random_points(600, 2, random), classes, outliers ? 3 : 0);
  SolveOptions options{.algorithm = GetParam(), .time_limit = 1e6};
  if (GetParam() == "local-search") options.iterations = 5000;
  const Result result = solve(instance, options);
  const double best = solve(instance, {.algorithm = "exact"}).dilation;
  EXPECT_LE(result.lower_bound, best);
  EXPECT_GE(result.dilation, best);
  if (algorithm.info.factor) {
    EXPECT_LE(result.guarantee.value(), *algorithm.info.factor * 1.001);
    EXPECT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
  }
  options.threads = 2;
  const Result again = solve(instance, options);
  EXPECT_EQ(again.centers, result.centers);
  EXPECT_EQ(again.lower_bound, result.lower_bound);
}

INSTANTIATE_TEST_SUITE_P(All, Contract, testing::ValuesIn(algorithm_names(false)),
                         [](const auto& named) { return test_name(named.param); });

class ProbeContract : public Contract {};

TEST_P(ProbeContract, NeverRefutesAFeasibleDilationNorExceedsItsFactor) {
  std::array<int, 2> verdicts{};
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(any_metric(4 + random.below(10), random));
    const Task task(instance);
    if (task.problem.balls.empty()) continue;
    const double factor = algorithm.factor_for(task.problem);
    EXPECT_FALSE(exceeds(factor, algorithm.info.factor.value()));
    const double best = optimum(instance);
    const std::vector<double> dilations = all_dilations(instance);
    const double top = std::min(best, dilations.back());
    for (const double dilation :
         {top, top * 0.9, top / factor * 1.01, top / factor * 0.99, random.pick(dilations)}) {
      const Problem problem = task.problem.scaled(dilation);
      Context context = unlimited();
      const Verdict verdict = algorithm.probe(problem, context);
      ++verdicts[verdict ? 1 : 0];
      if (verdict) {
        EXPECT_GE(covered_by(problem, *verdict, factor * (1 + kJudgingTolerance)), problem.required);
      } else {
        EXPECT_LT(dilation, best);
      }
    }
  }
  EXPECT_GT(std::ranges::min(verdicts), 100);
}

TEST_P(ProbeContract, OnANetBoundIsTrueAndGuaranteeHolds) {
  for (int round = 0; round < 250 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_on(any_metric(4 + random.below(10), random));
    const double net = random.pick(std::vector{0.1, 0.5, 2.0});
    const Result result = solve(instance, {.algorithm = GetParam(), .net = net});
    expect_true_figures(instance, result);
    if (result.status == Status::infeasible) continue;
    const std::size_t classes = Task(instance).problem.balls.size();
    EXPECT_FALSE(exceeds(result.guarantee.value(),
                         algorithm.worst_factor({classes, instance.outliers() > 0}, net).value()));
    EXPECT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
  }
}

/// Above 512 points the search starts from a bracket. Whole coordinates give copies, for a radius of 0.
TEST_P(ProbeContract, OnANetLargerInstanceAgreesWithExact) {
  const bool outliers = algorithm.most_classes(true) >= algorithm.most_classes(false);
  for (const double smallest : {1, 0}) {
    std::vector<BallClass> classes{{2, 3}, {smallest, 2}};
    classes.resize(std::min<std::size_t>(2, algorithm.most_classes(outliers)));
    std::vector<double> coordinates(1200);
    for (double& value : coordinates) value = std::floor(std::pow(2.0, random.uniform(0, 5)));
    const Instance instance(Metric::from_points(coordinates, 2), classes, outliers ? 5 : 0);
    const Result result = solve(instance, {.algorithm = GetParam(), .net = 0.5});
    EXPECT_LE(result.lower_bound, solve(instance, {.algorithm = "exact"}).dilation);
    EXPECT_FALSE(exceeds(result.dilation, result.guarantee.value() * result.lower_bound));
  }
}

INSTANTIATE_TEST_SUITE_P(All, ProbeContract, testing::ValuesIn(algorithm_names(true)),
                         [](const auto& named) { return test_name(named.param); });

}  // namespace
}  // namespace nukc::test
