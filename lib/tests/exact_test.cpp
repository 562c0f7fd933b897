// The parts of the exact solver on their own: local search finds small optima before they would be needed.

#include <gtest/gtest.h>

#include <cmath>

#include "core/task.hpp"
#include "exact/decision.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

/// Balls that are random sets, so that the LP is far from integral and the tree has to branch.
Metric random_adjacency(std::size_t size, Random& random) {
  std::vector<double> entries(size * size);
  for (std::size_t u = 0; u < size; ++u) {
    for (std::size_t v = 0; v < u; ++v) entries[u * size + v] = entries[v * size + u] = random.uniform(1, 2);
  }
  return Metric::from_matrix(std::move(entries));
}

TEST(ExactProbe, AgreesWithBruteForceOnWeightedClients) {
  Random random(1);
  Context context = unlimited();
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Metric metric = random_adjacency(20 + random.below(8), random);
    const SharedPoints points = make_points(Space::of(metric), all_indices(metric.size()));
    std::vector<Weight> weights(metric.size());
    for (Weight& weight : weights) weight = round % 2 == 0 ? 1 : static_cast<Weight>(random.below(5));
    Problem problem{{points, weights},
                    {{random.uniform(1.2, 1.45), 1 + random.below(2), points}, {1.2, 2, points}}};
    problem.required = most_covered(problem);
    EXPECT_GE(covered_by(problem, exact_probe(problem, context).value(), 1), problem.required);
    if (++problem.required > problem.clients.total()) continue;
    EXPECT_FALSE(exact_probe(problem, context));
    problem.required = problem.clients.total();
    EXPECT_FALSE(exact_probe(problem, context));
  }
  EXPECT_GT(context[Counter::mip_nodes], 2 * context[Counter::mip_solves]);
}

TEST(Decision, GrowsItsCoreFromNothingToTheOptimum) {
  Random random(2);
  for (int round = 0; round < 100; ++round) {
    const Instance instance(random_adjacency(22, random), {{1.1, 1}, {1, 3}}, random.below(3));
    const Task task(instance);
    const double best = optimum(instance);
    for (const double dilation : {best, std::nextafter(best, 0.0)}) {
      Context context = unlimited();
      Decision decision(task.problem, dilation, {});
      Standing standing = Standing::open;
      while (standing == Standing::open) standing = decision.advance(context);
      ASSERT_EQ(standing == Standing::solved, dilation == best) << round;
    }
  }
}

/// The least dilation of one ball of radius 1.2 and three of radius 1. `costs` has a row for each point.
double optimum_of_four_balls(const std::vector<double>& costs, std::size_t sites) {
  double best = kInfinity;
  for (std::size_t choice = 0; choice < sites * sites * sites * sites; ++choice) {
    const std::size_t a = choice % sites;
    const std::size_t b = choice / sites % sites;
    const std::size_t c = choice / sites / sites % sites;
    const std::size_t large = choice / sites / sites / sites;
    if (a >= b || b >= c) continue;
    double worst = 0;
    for (std::size_t row = 0; row < costs.size() && worst < best; row += sites) {
      worst = std::max(worst,
                       std::min({costs[row + a], costs[row + b], costs[row + c], costs[row + large] / 1.2}));
    }
    best = std::min(best, worst);
  }
  return best;
}

TEST(Decision, TakesRowsLazilyWhereFewSitesServeManyPoints) {
  constexpr std::size_t kPoints = 400;
  constexpr std::size_t kSites = 18;
  Random random(3);
  Context context = unlimited();
  for (int round = 0; round < 12; ++round) {
    std::vector<double> costs(kPoints * kSites);
    for (double& cost : costs) cost = random.uniform(1, 3);
    const double best = optimum_of_four_balls(costs, kSites);
    const Instance instance(Metric::from_costs(costs, kSites), {{1.2, 1}, {1, 3}});
    const Task task(instance);
    for (const double dilation : {best * (1 + 1e-9), best * (1 - 1e-9)}) {
      const Problem scaled = task.problem.scaled(dilation);
      CoverModel model = build_model(scaled, all_indices(kPoints), context);
      drop_dominated(model, context);
      ASSERT_TRUE(LazyRows::suit(model));
      Decision decision(task.problem, dilation, {});
      Standing standing = Standing::open;
      while (standing == Standing::open) standing = decision.advance(context);
      ASSERT_EQ(standing == Standing::solved, dilation > best) << round;
    }
  }
  EXPECT_EQ(context[Counter::mip_solves], 24);
  EXPECT_GT(context[Counter::mip_nodes], 10 * context[Counter::mip_solves]);
}

}  // namespace
}  // namespace nukc::test
