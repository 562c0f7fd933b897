// What must not change an answer, and the range of magnitudes in which that holds.

#include <gmock/gmock.h>

#include <cmath>

#include "nukc/nukc.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"
#include "verify/range.hpp"

namespace nukc::test {
namespace {

/// Every algorithm that takes the instance tells the truth about it, and `exact` proves it.
void expect_true_claims(const Instance& instance, double best) {
  for (const AlgorithmInfo& algorithm : algorithms()) {
    const Result result = solve(instance, {.algorithm = algorithm.name});
    if (result.status == Status::unsupported && algorithm.name != "exact") continue;
    SCOPED_TRACE(algorithm.name);
    ASSERT_FALSE(exceeds(result.lower_bound, best)) << result.lower_bound << " above " << best;
    ASSERT_FALSE(exceeds(best, result.dilation)) << result.dilation << " below " << best;
    if (result.guarantee) {
      ASSERT_FALSE(exceeds(result.dilation, *result.guarantee * result.lower_bound));
    }
    if (algorithm.name == "exact") {
      ASSERT_EQ(result.status, best < kInfinity ? Status::optimal : Status::infeasible);
    }
  }
}

/// Scaled, shifted, turned and reordered.
Metric moved(const Metric& plane, double scale, Random& random) {
  const double angle = random.uniform(0, 6);
  const double shift = random.uniform(-1000, 1000);
  std::vector<Index> order = all_indices(plane.size());
  random.shuffle(order);
  std::vector<double> coordinates;
  for (const Index point : order) {
    const double x = plane.coordinates()[2 * point];
    const double y = plane.coordinates()[2 * point + 1];
    coordinates.push_back(scale * (x * std::cos(angle) - y * std::sin(angle) + shift));
    coordinates.push_back(scale * (x * std::sin(angle) + y * std::cos(angle) - shift));
  }
  return Metric::from_points(std::move(coordinates), 2);
}

Metric as_scaled_matrix(const Metric& metric, double scale) {
  std::vector<double> entries;
  for (Index u = 0; u < metric.size(); ++u) {
    for (const double distance : metric.distances_from(u)) entries.push_back(scale * distance);
  }
  return Metric::from_matrix(std::move(entries));
}

Metric as_scaled_graph(const Metric& graph, double scale, Random& random) {
  std::vector<Index> names = all_indices(graph.size());
  random.shuffle(names);
  std::vector<Edge> edges;
  for (const auto [from, to, length] : graph.edges()) {
    edges.push_back({names[to], names[from], scale * length});
  }
  random.shuffle(edges);
  return Metric::from_graph(graph.size(), std::move(edges));
}

TEST(Invariance, ScalingShiftingTurningAndReorderingKeepTheOptimum) {
  Random random(1);
  for (int round = 0; round < 90; ++round) {
    SCOPED_TRACE(round);
    const Metric metric = round % 3 == 2 ? random_graph(10, random) : random_points(10, 2, random);
    std::vector<BallClass> classes = random_classes(1 + random.below(3), random);
    const std::size_t outliers = random.below(2);
    const double best = optimum(Instance(metric, classes, outliers));

    const double scale = std::pow(10, random.uniform(-130, 140));
    const double radius_scale = std::pow(10, random.uniform(-90, 90));
    for (BallClass& balls : classes) balls.radius *= radius_scale;
    const Metric changed = round % 3 == 0   ? moved(metric, scale, random)
                           : round % 3 == 1 ? as_scaled_matrix(metric, scale)
                                            : as_scaled_graph(metric, scale, random);
    expect_true_claims({changed, classes, outliers}, best * scale / radius_scale);
  }
}

TEST(Invariance, TurningTheGlobeKeepsTheOptimumOfAntipodes) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const double turn = random.uniform(-180, 180);
    const double half = 90 - std::pow(10, random.uniform(-9, -4));
    const Metric globe = Metric::from_points({0, turn - half, 0, turn + half, 0, turn}, 2, Norm::haversine);
    const Instance instance(globe, {{1, 1}});
    const double best = half * 111.19508023353291;
    expect_true_claims(instance, best);
    EXPECT_NEAR(solve(instance, {.algorithm = "hochbaum-shmoys", .polish = true}).dilation, best, 1e-9);
  }
}

TEST(Invariance, EdgesOfVeryUnequalLengthsAreSolvedExactly) {
  const std::vector<double> lengths{1e-32, 1e-32, 0.1, 0.3, 0.7, 1, 1e30};
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    std::vector<Edge> edges;
    for (Index v = 1; v < 9; ++v) edges.push_back({v - 1, v, random.pick(lengths)});
    const Instance instance(Metric::from_graph(9, edges), {{1, 1 + random.below(6)}});
    expect_true_claims(instance, optimum(instance));
  }
}

/// Points 0 and 1 lie `gap` apart, and point 2 at `far` from them, in each kind of space that allows that.
std::vector<Metric> pair_and_one(double gap, double far) {
  const auto entry = [=](Index u, Index v) { return u + v == 1 ? gap : far; };
  std::vector<Metric> metrics{Metric::from_matrix({0, gap, far, gap, 0, far, far, far, 0}),
                              Metric::from_function(3, entry, "given", AssumeMetric::yes)};
  if (far > 1e150) return metrics;
  metrics.push_back(Metric::from_graph(3, {{0, 1, gap}, {1, 2, far}}));
  for (const Norm norm : {Norm::euclidean, Norm::manhattan, Norm::chebyshev}) {
    metrics.push_back(Metric::from_points({0, 0, 0, gap, far, 0}, 2, norm));
  }
  return metrics;
}

void expect_out_of_range(const Instance& instance, const std::vector<Center>& centers) {
  const auto refuses = testing::ThrowsMessage<InputError>(testing::HasSubstr("out of range"));
  for (const char* name : {"auto", "exact", "gonzalez", "bottom-up"}) {
    EXPECT_THAT([&] { solve(instance, {.algorithm = name}); }, refuses) << name;
  }
  EXPECT_THAT([&] { verify(instance, centers); }, refuses);
  EXPECT_THAT([&] { assign(instance, centers); }, refuses);
}

TEST(Range, TinyDistancesAreRefusedOnlyWhereTheyDecide) {
  for (const double gap : {1e-151, 5e-170, 1e-300, 5e-324}) {
    for (const Metric& metric : pair_and_one(gap, 1)) {
      SCOPED_TRACE(metric.name());
      EXPECT_EQ(metric.distance(0, 1), gap);
      expect_true_claims({metric, {{1e100, 1}}}, 1e-100);
      expect_true_claims({metric, {{1, 3}}}, 0);
      expect_true_claims({metric, {{0, 2}}}, kInfinity);
      expect_out_of_range({metric, {{1e100, 2}}}, {{0, 0}, {2, 0}});
    }
  }
}

TEST(Range, HugeDistancesAreRefusedOnlyWhereTheyDecide) {
  for (const double far : {1e201, 3e306, std::numeric_limits<double>::max()}) {
    for (const Metric& metric : pair_and_one(1, far)) {
      EXPECT_EQ(metric.distance(0, 2), far);
      expect_true_claims({metric, {{1e-100, 2}}}, 1e100);
      expect_out_of_range({metric, {{1e-100, 1}}}, {{0, 0}});
    }
  }
}

TEST(Range, ABoundThatRestsOnTinyDistancesIsDropped) {
  const Instance instance(pair_and_one(1e-300, 1).front(), {{1, 1}});
  EXPECT_EQ(unclamped_lower_bound(instance, 1e-150), 0);
  EXPECT_EQ(unclamped_lower_bound(instance, 0.5), 0.5);
}

TEST(Range, AClosureThatOverflowsIsStillConnected) {
  const Metric open = Metric::from_matrix({0, 1e308, kInfinity, 1e308, 0, 1e308, kInfinity, 1e308, 0});
  EXPECT_LT(open.closure().distance(0, 2), kInfinity);
}

}  // namespace
}  // namespace nukc::test
