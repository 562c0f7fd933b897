// Weights, sites, fixed centers, costs and objectives in every combination, against brute force.

#include <gtest/gtest.h>

#include "algorithms/objection.hpp"
#include "nukc/error.hpp"
#include "nukc/verify.hpp"
#include "support/models.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

/// Returns whether the result is a solution.
bool holds_against_brute_force(const Instance& instance, const Result& result) {
  const double best = least_value(instance);
  EXPECT_FALSE(result.status == Status::infeasible && best < kInfinity) << result.message;
  if (result.status != Status::optimal && result.status != Status::feasible) return false;
  const Verification verdict = verify(instance, result.centers);
  EXPECT_EQ(verdict.fault, "");
  EXPECT_EQ(verdict.dilation, result.dilation);
  const auto [value, bound] = result.minimum.value_or(Minimum{result.dilation, result.lower_bound});
  constexpr double kRounding = 1 + 1e-12;
  EXPECT_LE(bound, best * kRounding);
  EXPECT_LE(best, value * kRounding);
  EXPECT_EQ(result.status == Status::optimal, value == bound);
  return true;
}

class ModelSolver : public testing::TestWithParam<std::string> {
 protected:
  /// `vary` gives each instance its objective.
  void expect_optima(const std::function<Instance(const Instance&)>& vary) {
    const bool proves = GetParam() != "local-search";
    SolveOptions options{.algorithm = GetParam()};
    if (!proves) options.iterations = 3000;
    int reached = 0;
    int feasible = 0;
    for (unsigned round = 0; round < 12 * kAllFeatures && !HasFailure(); ++round) {
      SCOPED_TRACE(round);
      const Instance instance =
          vary(random_model(round % kAllFeatures, random_classes(1 + random.below(3), random), random));
      const Result result = solve(instance, options);
      const bool solved = holds_against_brute_force(instance, result);
      EXPECT_FALSE(proves && result.status != (solved ? Status::optimal : Status::infeasible))
          << result.message;
      const double best = least_value(instance);
      feasible += best < kInfinity ? 1 : 0;
      reached += solved && !exceeds(result.minimum ? result.minimum->value : result.dilation, best) ? 1 : 0;
    }
    EXPECT_GT(feasible, 200);
    EXPECT_GE(reached, feasible - (proves ? 0 : feasible / 50));
  }

  Random random{14};
};

TEST_P(ModelSolver, FindsTheLeastDilation) {
  expect_optima([](const Instance& instance) { return instance; });
}

TEST_P(ModelSolver, FindsTheFewestBalls) {
  expect_optima([&](const Instance& instance) { return with_objective(instance, true, random); });
}

TEST_P(ModelSolver, FindsTheFewestOutliers) {
  expect_optima([&](const Instance& instance) { return with_objective(instance, false, random); });
}

INSTANTIATE_TEST_SUITE_P(All, ModelSolver, testing::Values("auto", "exact", "local-search"),
                         [](const auto& named) { return test_name(named.param); });

class ModelBaseline : public testing::TestWithParam<std::string> {};

TEST_P(ModelBaseline, TakesEveryInstanceAndTellsTheTruth) {
  Random random(16);
  std::array<int, 3> solved{};
  for (unsigned round = 0; round < 9 * kAllFeatures && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Instance plain =
        random_model(round % kAllFeatures, random_classes(1 + random.below(3), random), random);
    const std::size_t objective = random.below(solved.size());
    const Instance instance = objective == 0 ? plain : with_objective(plain, objective == 1, random);
    const Result result = solve(instance, {.algorithm = GetParam(), .seed = round, .fill = round % 5 == 0});
    solved[objective] += holds_against_brute_force(instance, result) ? 1 : 0;
  }
  EXPECT_GT(std::ranges::min(solved), kAllFeatures);
}

INSTANTIATE_TEST_SUITE_P(All, ModelBaseline, testing::Values("greedy-cover", "random"),
                         [](const auto& named) { return test_name(named.param); });

class ModelApproximation : public testing::TestWithParam<std::string> {};

TEST_P(ModelApproximation, KeepsItsFactorAndATrueBound) {
  const Algorithm& algorithm = find_algorithm(GetParam());
  Random random(15);
  int solved = 0;
  for (unsigned round = 0; round < 30 * kTwoSides && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const unsigned features =
        round % kTwoSides & ~(algorithm.most_classes(true) > 0 ? 0U : unsigned{kOutliers});
    const std::size_t most = std::min<std::size_t>(4, algorithm.most_classes((features & kOutliers) != 0));
    const Instance instance =
        random_model(features, random_classes(most - random.below(2) % most, random), random);
    SolveOptions options{.algorithm = GetParam(), .polish = random.below(20) == 0};
    if (algorithm.probe && random.below(4) == 0) options.net = 0.3;
    if (algorithm.info.uses_master && random.below(8) == 0) options.master = Master::ellipsoid;
    const std::optional<double> factor = algorithm.worst_factor(setting_of(instance), options.net);
    const Result result = solve(instance, options);
    if (!holds_against_brute_force(instance, result)) {
      EXPECT_EQ(result.status, factor ? Status::infeasible : Status::unsupported) << result.message;
      continue;
    }
    ++solved;
    ASSERT_TRUE(result.guarantee);
    EXPECT_FALSE(exceeds(*result.guarantee, factor.value()));
    EXPECT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
  }
  EXPECT_GT(solved, 200);
}

std::vector<std::string> approximation_names() {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : registry()) {
    if (algorithm.worst_for) names.push_back(algorithm.info.name);
  }
  return names;
}

INSTANTIATE_TEST_SUITE_P(All, ModelApproximation, testing::ValuesIn(approximation_names()),
                         [](const auto& named) { return test_name(named.param); });

TEST(Model, GonzalezGoesOnFromTheFixedCenters) {
  Random random(1);
  const Metric metric = random_points(200, 3, random);
  const std::vector<Center> first = solve({metric, {{1, 5}}}, {.algorithm = "gonzalez"}).centers;
  std::vector<Center> all =
      solve(Instance::of(metric, {{1, 7}}, {.fixed = first}), {.algorithm = "gonzalez"}).centers;
  all.insert(all.end(), first.begin(), first.end());
  std::ranges::sort(all);
  EXPECT_EQ(all, solve({metric, {{1, 12}}}, {.algorithm = "gonzalez"}).centers);
}

TEST(Model, ApproximationsSayWhatTheyDoNotTake) {
  const auto message = [](const Instance& instance, const char* algorithm) {
    const Result result = solve(instance, {.algorithm = algorithm});
    EXPECT_EQ(result.status, Status::unsupported);
    return result.message;
  };
  const Metric line = on_a_line({0, 1, 5, 9, 20});
  EXPECT_NE(message(Instance::of(Metric::from_costs({1, 2, 3, 4}, 2), {{1, 1}}, {}), "sharp").find("costs"),
            std::string::npos);
  EXPECT_NE(
      message(Instance::of(line, {{1, 1}}, {.objective = Objective{2}}), "cgk").find("no count or outliers"),
      std::string::npos);
  EXPECT_NE(message(Instance::of(line, {{1, 1}, {2, 0}}, {.fixed = {{0, 1}}}), "gonzalez")
                .find("a fixed center has another"),
            std::string::npos);
  EXPECT_NE(message(Instance::of(line, {{9, 1}, {3, 1}, {1, 1}}, {.outliers = 1, .sites = {0, 1}}), "sharp")
                .find("no proven factor"),
            std::string::npos);
  EXPECT_THROW(solve(Instance::of(line, {{1, 1}}, {.objective = Objective{2}}), {.target = 1}), InputError);
}

TEST(Model, APointThatNoSiteReachesIsNamed) {
  const Metric costs = Metric::from_costs({1, 2, kInfinity, kInfinity, 7, 9}, 2);
  Model model{.labels = {"Near", "Island", "Far"}};
  for (const char* algorithm : {"auto", "local-search"}) {
    const Result result = solve(Instance::of(costs, {{1, 2}}, model), {.algorithm = algorithm});
    EXPECT_EQ(result.status, Status::infeasible);
    EXPECT_EQ(result.message, "no site reaches the point Island at any dilation");
  }
  model.objective = {5, 0};
  EXPECT_EQ(solve(Instance::of(costs, {{1, 0}}, model)).message,
            "no site reaches the point Island, nor 1 more, at the dilation 5");
}

/// The LP cannot tell these weights from the outliers'.
TEST(Model, OneUnitInBillionsDecides) {
  const Metric line = on_a_line({0, 1, 100, 200});
  for (const auto& [outliers, best] : {std::pair{6e12, 1.0}, std::pair{6e12 - 1, 99.0}}) {
    const Instance instance =
        Instance::of(line, {{1, 1}}, {.weights = {5e12, 5e12, 3e12 + 1, 3e12 - 1}, .outliers = outliers});
    const Result exact = solve(instance, {.algorithm = "exact"});
    EXPECT_EQ(exact.status, Status::optimal);
    EXPECT_EQ(exact.dilation, best);
    for (const char* algorithm : {"outliers-lp", "bottom-up", "sharp", "tree-branch"}) {
      const Result result = solve(instance, {.algorithm = algorithm});
      EXPECT_LE(result.lower_bound, best) << algorithm;
      EXPECT_FALSE(result.guarantee && result.dilation > *result.guarantee * result.lower_bound) << algorithm;
      EXPECT_EQ(verify(instance, result.centers).dilation, result.dilation) << algorithm;
    }
  }
}

}  // namespace
}  // namespace nukc::test
