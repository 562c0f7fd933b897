// The random families have the shapes and the distributions that they claim.
#include <algorithm>
#include <cmath>
#include <set>

#include "sampling.hpp"
#include "support.hpp"

namespace nukc::generators {
namespace {

double farthest_from_first(const Instance& instance) {
  return std::ranges::max(instance.metric().distances_from(0));
}

template <class Values, class Test>
double share_of(const Values& values, Test test) {
  return static_cast<double>(std::ranges::count_if(values, test)) / static_cast<double>(values.size());
}

TEST(Sampling, PortableLogAgreesWithTheMathLibrary) {
  Random random(1);
  for (int trial = 0; trial < 10'000; ++trial) {
    const double value = std::ldexp(random.uniform(0.5, 1), 5 - trial % 120);
    EXPECT_NEAR(portable_log(value), std::log(value), 1e-15 * std::abs(std::log(value)));
  }
  EXPECT_EQ(portable_log(1), 0);
}

TEST(Sampling, NormalValuesFollowTheNormalDistribution) {
  Random random(1);
  std::vector<double> values(100'000);
  for (double& value : values) value = normal(random);
  for (const double limit : {-2.5, -1.0, 0.0, 0.5, 2.0}) {
    EXPECT_NEAR(share_of(values, [&](double x) { return x < limit; }), std::erfc(-limit / std::sqrt(2)) / 2,
                0.005);
  }
}

TEST(Sampling, AnEighthOfABallLiesWithinHalfItsRadius) {
  Random random(1);
  std::vector<std::array<double, 3>> points(40'000);
  for (auto& point : points) in_unit_ball(point, random);
  EXPECT_NEAR(share_of(points, [](const auto& point) { return euclidean_length(point) < 0.5; }), 0.125,
              0.005);
}

TEST(Sampling, AllSixteenTreesOnFourVerticesAreEquallyLikely) {
  Random random(1);
  std::map<std::set<unsigned>, int> times;
  for (int trial = 0; trial < 16'000; ++trial) {
    std::set<unsigned> tree;
    for (const Edge& edge : uniform_tree(4, 1, random)) tree.insert(1U << edge.from | 1U << edge.to);
    ++times[tree];
  }
  EXPECT_EQ(times.size(), 16);
  for (const auto& [tree, count] : times) EXPECT_NEAR(count, 1000, 120);
}

TEST(Uniform, FillsTheUnitCube) {
  const Instance instance = make("uniform", "n=5000 d=3").instance;
  const auto coordinates = instance.metric().coordinates();
  EXPECT_EQ(coordinates.size(), 15'000);
  EXPECT_EQ(share_of(coordinates, [](double x) { return x >= 0 && x < 1; }), 1);
  EXPECT_NEAR(share_of(coordinates, [](double x) { return x < 0.3; }), 0.3, 0.015);
}

TEST(Gaussian, HasAWideClusterANarrowOneAndNoise) {
  const Instance instance =
      make("gaussian", "n=4000 d=1 clusters=2 spread=1e-5 contrast=1e4 noise=0.2").instance;
  std::vector<double> line(instance.metric().coordinates().begin(), instance.metric().coordinates().end());
  std::ranges::sort(line);
  std::vector<double> spans;
  for (std::size_t i = 10; i < line.size(); ++i) spans.push_back(line[i] - line[i - 10]);
  EXPECT_NEAR(share_of(spans, [](double span) { return span < 1e-8; }), 0.4, 0.03);
  EXPECT_NEAR(share_of(spans, [](double span) { return span > 1e-4; }), 0.2, 0.03);
}

TEST(Graphs, AreConnectedAtEverySize) {
  for (const std::string family : {"random-graph", "random-tree", "road"}) {
    for (const int n : {1, 2, 3, 10, 17, 1000}) {
      const Instance instance = make(family, "n=" + std::to_string(n), n).instance;
      EXPECT_EQ(instance.size(), n);
      EXPECT_TRUE(std::isfinite(farthest_from_first(instance))) << family << n;
    }
  }
  EXPECT_TRUE(std::isfinite(farthest_from_first(make("road", "n=1000 degree=2").instance)));
}

TEST(Graphs, HaveTheirDegree) {
  const auto edges = [](const Generated& generated) {
    return static_cast<double>(generated.instance.metric().edges().size());
  };
  EXPECT_EQ(edges(make("random-tree", "n=500")), 499);
  EXPECT_EQ(edges(make("random-graph", "n=500 degree=7")), 1750);
  EXPECT_NEAR(edges(make("road", "n=10000")), 14'000, 500);
  EXPECT_EQ(edges(make("road", "n=10000 degree=4")), 2 * 99 * 100);
}

TEST(Road, IsAsWideAsAPlaneMapWithFastRoads) {
  // Corner to corner is 198 blocks, which take about 200 on streets and 66 on highways.
  EXPECT_THAT(farthest_from_first(make("road", "n=10000").instance),
              testing::AllOf(testing::Gt(66), testing::Lt(120)));
}

TEST(Grid, HasEachCellOnce) {
  const Instance instance = make("grid", "n=27 d=3").instance;
  const auto x = instance.metric().coordinates();
  std::set<double> cells;
  for (std::size_t at = 0; at < x.size(); at += 3) cells.insert(x[at] + 3 * x[at + 1] + 9 * x[at + 2]);
  EXPECT_EQ(cells.size(), 27);
  EXPECT_THAT(x, testing::Each(testing::AnyOf(0, 1, 2)));
}

TEST(Duplicates, PileUpByZipfsLaw) {
  const Instance instance = make("duplicates", "n=11000 d=1 places=3").instance;
  std::map<double, double> weights;
  for (const double x : instance.metric().coordinates()) ++weights[x];
  const auto about = [](double weight) {
    return testing::Pair(testing::_, testing::DoubleNear(weight, 200));
  };
  EXPECT_THAT(weights, testing::UnorderedElementsAre(about(6000), about(3000), about(2000)));
}

TEST(HighDimensional, DistancesConcentrate) {
  std::vector<double> distances = make("high-dimensional", "d=2000").instance.metric().distances_from(0);
  distances.erase(distances.begin());
  EXPECT_THAT(distances, testing::Each(testing::DoubleNear(std::sqrt(2), 0.07)));
}

}  // namespace
}  // namespace nukc::generators
