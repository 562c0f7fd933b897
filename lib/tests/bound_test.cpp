// The lower bound, with working sets so tiny that brute force can judge it.

#include <gmock/gmock.h>

#include <numeric>

#include "bound/lagrangian_bound.hpp"
#include "core/task.hpp"
#include "lp/coverage_lp.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

double ratio_of_prices(const Problem& problem, const std::vector<Price>& prices) {
  Neighborhoods neighborhoods(Rim::included, 0);
  return certify(problem, prices, neighborhoods, unlimited()).ratio;
}

TEST(Certificate, WeighsThePricesAgainstTheBestSitesAndTheOutliers) {
  const Instance instance(on_a_line({0, 1, 2, 10, 20}), {{1, 1}}, 1);
  // The outlier pays 4 of 12, and a ball on the second point collects 6.
  EXPECT_NEAR(ratio_of_prices(Task(instance).problem, {{0, 1, 4}, {2, 1, 2}, {3, 1, 4}, {4, 1, 2}}), 8.0 / 6,
              1e-9);
}

TEST(Certificate, PricesThatASolutionJustPaysRefuteNothing) {
  const Instance instance(on_a_line({0, 10, 20, 30}), {{1, 3}}, 1);
  const double ratio =
      ratio_of_prices(Task(instance).problem, {{0, 1, 0.1}, {1, 1, 0.1}, {2, 1, 0.1}, {3, 1, 0.1}});
  EXPECT_LT(ratio, 1);
  EXPECT_GT(ratio, 1 - 1e-9);
}

TEST(Certificate, AMarginWidensTheBallThatCollectsAPrice) {
  const Instance instance(on_a_line({0, 1, 3, 5, 6}), {{2, 1}});
  const Task task(instance);
  EXPECT_GT(ratio_of_prices(task.problem, {{0, 1, 1}, {4, 1, 1}}), 1);
  EXPECT_LT(ratio_of_prices(task.problem, {{0, 2, 1, 1}, {4, 2, 1, 1}}), 1);
}

TEST(WorkingClients, GiveAPriceToTheNearestClientsOrToTheRowWithTheirMargin) {
  const Instance instance(on_a_line({0, 7, 1, 3, 50}), {{1, 1}}, 1);
  const Task task(instance);
  WorkingClients rows(task.problem);
  rows.set_cell_radius(10);
  rows.add(0);
  ASSERT_THAT(rows.form_cells(unlimited()), testing::ElementsAre(4));
  const std::vector<float> amounts{2.5};
  using testing::FieldsAre;
  EXPECT_THAT(rows.prices(amounts, 3),
              testing::ElementsAre(FieldsAre(0, 1, 1, 0), FieldsAre(2, 1, 1, 0), FieldsAre(3, 1, 0.5, 0)));
  EXPECT_THAT(rows.prices(amounts, 2), testing::ElementsAre(FieldsAre(0, 3, 2.5, 3)));
}

TEST(Schedule, GetsPastARatioThatStaysJustBelowOne) {
  Schedule schedule({.first_squarings = 9});
  double dilation = 0;
  while (!schedule.exhausted() && (dilation = schedule.next_dilation(50, 100)) > 90) {
    schedule.record({.ratio = 0.999, .dimension = 20});
  }
  EXPECT_LE(dilation, 90);
}

double climb(const Problem& problem, const BoundParameters& parameters, double upper, std::uint64_t rounds) {
  Context context = unlimited();
  LagrangianBound bound(problem, parameters);
  const std::vector<Index> first{problem.clients.point(0)};
  double lower = 0;
  while (!bound.exhausted() && context[Counter::probes] <= rounds && lower < upper) {
    if (const auto refuted = bound.advance(lower, upper, first, context)) {
      lower = problem.least_dilation_above(*refuted);
    }
  }
  return lower;
}

/// Climbs on many small problems, and returns the mean of the bound over the optimum.
double mean_quality(bool on_metrics, const BoundParameters& parameters) {
  Random random(3);
  std::vector<double> qualities;
  for (int round = 0; round < 60 && !testing::Test::HasFailure(); ++round) {
    const Metric metric = !on_metrics      ? random_dissimilarity(45, random)
                          : round % 2 == 0 ? any_metric(45, random)
                                           : random_points(45, 2, random);
    const Problem problem = random_problem_with_fixed(metric, random);
    const double best = optimum(problem);
    if (best == 0 || best == kInfinity) continue;
    const double lower = climb(problem, parameters, 1.5 * best, 25);
    EXPECT_LE(lower, best) << round;
    qualities.push_back(lower / best);
  }
  return std::reduce(qualities.begin(), qualities.end()) / static_cast<double>(qualities.size());
}

constexpr BoundParameters kFewRows{
    .fewest_steps = 60, .most_steps = 60, .new_rows = 2, .new_rows_per_ball = 0, .cell_radius = 0};

TEST(LagrangianBound, StaysTrueOnAnyDistances) { EXPECT_GT(mean_quality(false, kFewRows), 0.7); }

TEST(LagrangianBound, StaysTrueOnATinyNetOfSites) {
  BoundParameters parameters = kFewRows;
  parameters.most_sites_whole = 0;
  parameters.net_fineness = 0.02;
  EXPECT_GT(mean_quality(true, parameters), 0.3);
}

TEST(LagrangianBound, StaysTrueOnWideCellsWithAndWithoutMargins) {
  for (const std::size_t most_prices : {0, 100}) {
    BoundParameters parameters = kFewRows;
    parameters.cell_radius = 1.5;
    parameters.most_prices = most_prices;
    EXPECT_GT(mean_quality(true, parameters), 0.6);
  }
}

TEST(LagrangianBound, StaysTrueOnWideGroupsOfSites) {
  BoundParameters parameters = kFewRows;
  parameters.group_radius = 0.3;
  EXPECT_GT(mean_quality(true, parameters), 0.3);
}

/// On a line of whole numbers the optimum can be counted, and the LP attains it.
TEST(LagrangianBound, ComesNearTheOptimumThroughNetsAndCells) {
  for (const std::size_t outliers : {0, 500}) {
    std::vector<double> places(7005 + outliers);
    std::iota(places.begin(), places.end(), 0);
    const Instance instance(on_a_line(places), {{3, 1}, {1, 4}}, outliers);
    const Task task(instance);
    const double bound = climb(task.problem, BoundParameters::suited_to(task.problem), 600, 60);
    EXPECT_LE(bound, 500);
    EXPECT_GT(bound, 470);
  }
}

/// Each ball holds 21 of 1,000 points, so 20 balls leave 580 out, and 48 cover all.
TEST(LagrangianBound, ComesNearTheLeastBudgetWithNoHardPoints) {
  std::vector<double> places(1000);
  std::iota(places.begin(), places.end(), 0);
  for (const auto& [objective, least] : {std::pair{Objective{}, 580.0}, {{.ball_class = 0}, 48.0}}) {
    const Instance instance = Instance::of(on_a_line(places), {{10, 20}}, {.objective = objective});
    const Task task(instance);
    Context context = unlimited();
    LagrangianBound bound(task.problem, BoundParameters::suited_to(task.problem));
    double lower = 0;
    while (!bound.exhausted() && context[Counter::probes] <= 40) {
      if (const auto refuted = bound.advance(lower, least + 10, {}, context)) lower = *refuted + 1;
    }
    EXPECT_LE(lower, least);
    EXPECT_GT(lower, 0.95 * least);
  }
}

/// The line of 7,005 points as a path, whose balls are kept.
TEST(LagrangianBound, ComesNearTheOptimumOfALargeGraph) {
  std::vector<Edge> path;
  for (Index v = 1; v < 7005; ++v) path.push_back({v - 1, v, 0.5});
  const Instance instance(Metric::from_graph(7005, path), {{3, 1}, {1, 4}});
  const Task task(instance);
  const double bound = climb(task.problem, BoundParameters::suited_to(task.problem), 300, 60);
  EXPECT_LE(bound, 250);
  EXPECT_GT(bound, 235);
}

TEST(Problem, RoundsABoundUpToTheNextWholeDistance) {
  const Instance whole(Metric::from_graph(3, {{0, 1, 1}, {1, 2, 7}}), {{2, 1}, {3, 1}, {0, 1}});
  EXPECT_EQ(Task(whole).problem.least_dilation_above(1.4), 1.5);
  EXPECT_EQ(Task(whole).problem.least_dilation_above(1.5), 5.0 / 3);
  const Instance broken(Metric::from_graph(3, {{0, 1, 1}, {1, 2, 7.5}}), {{2, 1}});
  EXPECT_EQ(Task(broken).problem.least_dilation_above(1.4), std::nextafter(1.4, 2));
}

TEST(CoverageLp, RefutesNothingOnASampleOfTheSitesAlone) {
  Random random(5);
  for (int round = 0; round < 20; ++round) {
    const Metric metric = random_points(100, 2, random);
    const Space& space = Space::of(metric);
    Problem problem{Clients(make_points(space, all_indices(14))),
                    {{0.25, 2, make_points(space, all_indices(100))}}};
    problem.required = most_covered(problem);
    LpStart start;
    Context context = unlimited();
    EXPECT_TRUE(CoverageLp(problem, start, context, 2).propose()) << round;
  }
}

}  // namespace
}  // namespace nukc::test
