// The optimum that a construction claims is the one that `exact` proves, and each hurts whom it is meant to.
#include <algorithm>

#include "support.hpp"

namespace nukc::generators {
namespace {

void expect_planted_proofs(const Generated& generated) {
  const Instance& instance = generated.instance;
  if (!generated.solution.empty()) {
    EXPECT_NEAR(verify(instance, generated.solution).dilation, *generated.optimum, 1e-9);
  }
  if (generated.witness.empty()) return;
  std::size_t budget = instance.outliers();
  double largest = 0;
  for (const BallClass& balls : instance.classes()) {
    budget += balls.count;
    if (balls.count > 0) largest = std::max(largest, balls.radius);
  }
  EXPECT_GT(generated.witness.size(), budget);
  const double reach = largest * *generated.optimum * (1 - 1e-9);
  for (Index center = 0; center < instance.size(); ++center) {
    const auto inside = [&](Index point) { return instance.metric().distance(center, point) <= reach; };
    ASSERT_LE(std::ranges::count_if(generated.witness, inside), 1);
  }
}

void expect_optimum(const std::string& family, const std::vector<std::string>& settings) {
  for (const std::string& words : settings) {
    for (const std::uint64_t seed : {1, 2, 3}) {
      SCOPED_TRACE(testing::Message() << family << ' ' << words << " seed " << seed);
      const Generated generated = make(family, words, seed);
      ASSERT_TRUE(generated.optimum);
      EXPECT_NEAR(proved_optimum(generated.instance), *generated.optimum, 1e-9 * *generated.optimum);
      expect_planted_proofs(generated);
    }
  }
}

TEST(Planted, HasOptimumOne) {
  expect_optimum("planted",
                 {"n=3 counts=1", "n=40", "n=40 d=1 radii=0.3,0.7 counts=3,1 outliers=10%",
                  "n=40 d=5 radii=4,2,1 counts=1,2,3", "n=30 radii=9,1,0 counts=0,2,3 outliers=4 spacing=3.3",
                  "n=30 radii=1,1 counts=2,2 outliers=20", "n=40 radii=1,1e-16 counts=1,6"});
}

TEST(Planted, CarriesItsProofAtAnySize) {
  const Generated generated = make("planted", "n=20000 d=3 radii=4,2,1 counts=1,3,12 outliers=30");
  EXPECT_EQ(generated.solution.size(), 16);
  EXPECT_EQ(generated.witness.size(), 47);
  expect_planted_proofs(generated);
}

TEST(Firefighter, HasOptimumOne) {
  expect_optimum("firefighter",
                 {"n=2 levels=1", "n=6", "n=40", "n=50 levels=6 growth=3", "n=40 counts=2,1,3 outliers=3",
                  "n=30 growth=1", "n=30 radii=0,5,7,2 counts=2,1,0,2"});
}

TEST(Firefighter, IsAnUltrametricWithOneDistanceForEachLevel) {
  const Metric metric = make("firefighter", "n=40 levels=4 growth=3").instance.metric();
  for (Index u = 0; u < 40; ++u) {
    EXPECT_THAT(metric.distances_from(u), testing::Each(testing::AnyOf(0, 1, 3, 9, 27, 81)));
    for (Index v = 0; v < u; ++v) {
      for (Index w = 0; w < 40; ++w) {
        ASSERT_LE(metric.distance(u, v), std::max(metric.distance(u, w), metric.distance(w, v)));
      }
    }
  }
}

TEST(DominatingSet, HasItsOptimumForOneRadiusAlone) {
  expect_optimum("dominating-set", {"n=6", "n=40", "n=40 radii=4 counts=3 outliers=5", "n=30 density=0"});
  EXPECT_FALSE(make("dominating-set", "radii=2,1 counts=1,1").optimum);
}

TEST(DominatingSet, HoldsTheApproximationsToFactorTwo) {
  const Instance instance = make("dominating-set", "n=200").instance;
  EXPECT_THAT(instance.metric().distances_from(0), testing::Each(testing::AnyOf(0, 1, 2)));
  for (const char* name : {"gonzalez", "hochbaum-shmoys"}) {
    EXPECT_EQ(solve(instance, {.algorithm = name}).dilation, 2);
  }
}

TEST(Grid, HasItsOptimumWhereBallsAreCubes) {
  for (const std::string count : {"1", "3", "4", "9", "20", "49"}) {
    const std::string rest = " norm=chebyshev radii=2 counts=" + count;
    expect_optimum("grid",
                   {"n=49" + rest, "n=36" + rest, "n=27 d=3" + rest, "n=14 d=1" + rest, "n=1" + rest});
  }
  for (const char* words : {"n=49", "n=48 norm=chebyshev", "n=49 norm=chebyshev outliers=1"}) {
    EXPECT_FALSE(make("grid", words).optimum) << words;
  }
}

TEST(LpGap, HasTheLeastRatioOfRadiiAsItsOptimum) {
  expect_optimum("lp-gap", {"", "counts=2,1 outliers=2", "counts=3,2 outliers=3", "radii=1,50 counts=3,1",
                            "counts=1,1,2", "counts=2,2,3", "radii=100,1,0.1", "radii=100,1,0",
                            "counts=1,1,1 outliers=1"});
  EXPECT_EQ(make("lp-gap", "radii=1e6,1").optimum, 1e6);
}

TEST(LpGap, KeepsThatOptimumWithMoreRadii) {
  expect_optimum("lp-gap", {"counts=1,1,1,2", "counts=2,1,2,1 outliers=1", "counts=1,1,1,1,2",
                            "radii=1,0,400,20 counts=1,2,1,1", "radii=900,30,10,1 counts=1,1,1,2"});
  EXPECT_EQ(make("lp-gap", "radii=900,30,10,1").optimum, 3);
  EXPECT_EQ(make("lp-gap", "counts=1,1,1,1,1,1,1,1,1,2").instance.size(), 1280);
}

TEST(LpGap, NeedsMoreCutsAsItGrows) {
  for (const char* name : {"bottom-up", "top-down"}) {
    std::uint64_t before = 0;
    for (const char* words : {"counts=1,1", "counts=2,1", "counts=4,1"}) {
      const Result result = solve(make("lp-gap", words).instance, {.algorithm = name});
      const std::uint64_t cuts = result.stats.at("outer_cuts") + result.stats.at("inner_cuts");
      EXPECT_GT(cuts, before) << name << ' ' << words;
      before = cuts;
    }
  }
}

TEST(TightExamples, MeetTheFactor) {
  const std::vector<std::tuple<std::string, std::string, std::string, double>> cases{
      {"tight-k-center", "", "gonzalez", 2},
      {"tight-k-center", "", "hochbaum-shmoys", 2},
      {"tight-k-center", "", "outliers-lp", 2},
      {"tight-greedy", "", "outliers-greedy", 3},
      {"tight-compression", "", "compress-lp", 6},
      {"tight-compression", "inner=greedy", "compress-greedy", 8},
      {"tight-round-or-cut", "", "bottom-up", 10},
      {"tight-round-or-cut", "", "top-down", 10},
      {"tight-compression", "inner=round-or-cut", "compress-bottom-up", 22},
      {"tight-compression", "inner=round-or-cut", "compress-top-down", 22}};
  for (const auto& [family, words, algorithm, factor] : cases) {
    for (const char* copies : {" copies=1", " copies=2", " copies=5"}) {
      expect_optimum(family, {words + copies});
      EXPECT_EQ(solve(make(family, words + copies).instance, {.algorithm = algorithm}).dilation, factor)
          << algorithm << copies;
    }
  }
}

TEST(TightExamples, ClaimNoOptimumForOtherBalls) {
  EXPECT_EQ(make("tight-greedy", "copies=2 counts=4 radii=1 outliers=0").optimum, 1);
  for (const char* words : {"counts=1", "radii=2", "outliers=1"}) {
    EXPECT_FALSE(make("tight-greedy", words).optimum);
  }
}

}  // namespace
}  // namespace nukc::generators
