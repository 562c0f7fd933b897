#include "nukc/verify.hpp"

#include <gmock/gmock.h>

#include "nukc/error.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

using testing::HasSubstr;

TEST(Verify, TakesTheLastCoveredPointInUnitsOfItsRadius) {
  const Metric line = on_a_line({0, 6, 20, 21, 100});
  const std::vector<Center> centers{{0, 1}, {2, 0}};
  EXPECT_EQ(verify({line, {{1, 1}, {3, 1}}, 1}, centers).dilation, 2);
  EXPECT_EQ(verify({line, {{1, 1}, {3, 1}}, 1}, centers).covered, 4);
  EXPECT_EQ(verify({line, {{1, 1}, {3, 1}}, 2}, centers).dilation, 1);
}

TEST(Verify, ABallOfRadiusZeroCoversCopiesAlone) {
  const Metric line = on_a_line({5, 5, 6});
  EXPECT_EQ(verify({line, {{0, 1}}, 1}, {{0, 0}}).dilation, 0);
  EXPECT_EQ(verify({line, {{0, 1}}}, {{0, 0}}).dilation, kInfinity);
  EXPECT_EQ(verify({line, {{0, 1}}}, {{0, 0}}).covered, 2);
}

TEST(Verify, NamesWhatIsNoSolution) {
  const Instance instance(on_a_line({0, 1}), {{1, 1}});
  EXPECT_THAT(verify(instance, {{2, 0}}).fault, HasSubstr("no point 2"));
  EXPECT_THAT(verify(instance, {{0, 1}}).fault, HasSubstr("no class 1"));
  EXPECT_THAT(verify(instance, {{0, 0}, {1, 0}}).fault, HasSubstr("above its count"));
  EXPECT_THROW(assign(instance, {{2, 0}}), InputError);
}

TEST(Assign, AgreesWithThePlainDefinitionOnEveryRoute) {
  Random random(1);
  for (const Metric& metric :
       {random_points(300, 2, random), random_points(300, 3, random, Norm::manhattan),
        random_points(300, 4, random, Norm::chebyshev), random_points(300, 2, random, Norm::haversine),
        random_points(300, 20, random), random_graph(300, random)}) {
    const Instance instance(metric, {{1, 50}, {2.5, 3}}, 7);
    std::vector<Center> centers(53);
    for (Index i = 0; i < 53; ++i) centers[i] = {5 * i, i < 50 ? 0U : 1U};
    const auto stretch_to = [&](Index point, const Center& center) {
      return metric.distance(point, center.point) / instance.classes()[center.ball_class].radius;
    };
    const std::vector<Assignment> assignments = assign(instance, centers);
    std::size_t outliers = 0;
    for (Index point = 0; point < metric.size(); ++point) {
      const Center& chosen = centers[assignments[point].center.value()];
      ASSERT_DOUBLE_EQ(assignments[point].distance, metric.distance(point, chosen.point));
      for (const Center& other : centers) ASSERT_LE(stretch_to(point, chosen), stretch_to(point, other));
      outliers += assignments[point].outlier ? 1 : 0;
    }
    EXPECT_EQ(outliers, 7);
  }
}

/// In a graph, the search from a small ball stops where a larger one serves better.
TEST(Verify, AGraphAgreesWithItsOwnDistances) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    std::vector<Edge> edges(45);
    for (Edge& edge : edges) {
      edge = {static_cast<Index>(random.below(30)), static_cast<Index>(random.below(30)),
              static_cast<double>(random.below(6))};
    }
    const Metric graph = Metric::from_graph(30, edges);
    const std::vector<BallClass> classes = random_classes(1 + random.below(4), random);
    std::vector<Center> centers;
    for (std::size_t i = 0; i < classes.size(); ++i) {
      for (std::size_t k = 0; k < classes[i].count; ++k) {
        centers.push_back({static_cast<Index>(random.below(30)), i});
      }
    }
    const std::size_t outliers = random.below(20);
    const Verification found = verify({graph, classes, outliers}, centers);
    const Metric plain = Metric::from_function(30, std::bind_front(&Metric::distance, graph), "paths");
    const Verification expected = verify({plain, classes, outliers}, centers);
    ASSERT_EQ(found.dilation, expected.dilation) << round;
    ASSERT_EQ(found.covered, expected.covered) << round;
  }
}

TEST(Instance, RefusesBadData) {
  const Metric line = on_a_line({0, 1});
  EXPECT_THROW(Instance(line, {}), InputError);
  EXPECT_THROW(Instance(line, {{-1, 1}}), InputError);
  EXPECT_THROW(Instance(line, {{kInfinity, 1}}), InputError);
  EXPECT_THROW(Instance(line, {{1, 1}}, 2), InputError);
  EXPECT_THROW(Instance(line, {{1, 1}}, 0, {"one label"}), InputError);
}

}  // namespace
}  // namespace nukc::test
