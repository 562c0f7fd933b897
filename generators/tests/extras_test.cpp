// Sites, weights, fixed centers, costs and objectives on top of a family's instance.
#include <algorithm>
#include <numeric>
#include <set>

#include "support.hpp"

namespace nukc::generators {
namespace {

using testing::ElementsAre;
using testing::IsSubsetOf;

Model model_of(const std::string& words, std::uint64_t seed = 1) {
  return make("uniform", words, seed).instance.model();
}

TEST(Extras, LeaveTheInstanceAndItsOptimumAloneAtTheirDefaults) {
  const Generated generated = make("planted", "sites=100% weights=unit fixed=0 asymmetry=0");
  EXPECT_EQ(generated.optimum, 1);
  EXPECT_EQ(generated.solution, make("planted", "").solution);
  EXPECT_TRUE(generated.instance.model().sites.empty());
}

TEST(Extras, KeepEveryFamilysPointsAndVoidItsOptimum) {
  for (const FamilyInfo& family : families()) {
    const Instance plain = make(family.name, "").instance;
    for (const char* words : {"sites=50%", "weights=zipf", "fixed=1", "outliers=min dilation=1"}) {
      const Generated changed = make(family.name, words);
      EXPECT_EQ(changed.instance.metric().distances_from(1), plain.metric().distances_from(1)) << family.name;
      EXPECT_EQ(changed.instance.classes(), plain.classes()) << family.name;
      EXPECT_FALSE(changed.optimum || !changed.solution.empty()) << family.name << ' ' << words;
    }
  }
}

TEST(Extras, DrawApartFromEachOtherAndNestAlongASweep) {
  const Model few = model_of("sites=10 fixed=2 weights=uniform");
  const Model more = model_of("sites=30% fixed=5");
  EXPECT_EQ(std::set(more.sites.begin(), more.sites.end()).size(), 30);
  EXPECT_THAT(few.sites, IsSubsetOf(more.sites));
  EXPECT_THAT(few.fixed, IsSubsetOf(more.fixed));
  EXPECT_EQ(few.weights, model_of("weights=uniform").weights);
  EXPECT_NE(few.sites, model_of("sites=10", 2).sites);
  EXPECT_EQ(model_of("n=1000 sites=1.1%").sites.size(), 11);
  EXPECT_EQ(model_of("n=10 sites=1%").sites.size(), 1);
  EXPECT_EQ(model_of("n=10 fixed=99").fixed.size(), 10);
}

// Published results name a family and a seed, so these values must never change.
TEST(Extras, AreTheSameOnEveryPlatform) {
  const Instance instance =
      make("grid", "n=4 d=1 radii=2,1 counts=1,1 sites=2 fixed=3 weights=uniform asymmetry=1", 7).instance;
  EXPECT_THAT(instance.model().weights, ElementsAre(2.019, 1.318, 0.177, 0.486));
  const std::vector<double> costs = instance.metric().distances_from(0);
  EXPECT_THAT(std::vector(costs.begin() + 4, costs.end()),
              ElementsAre(0, 1.0538136846029604, 1.5210369254668903, 3.4888965620183043, 1.0538136846029604));
}

TEST(Extras, WeighOneOnAverage) {
  for (const char* kind : {"uniform", "zipf"}) {
    const Model model = model_of(std::string("n=50 outliers=5% weights=") + kind);
    EXPECT_NEAR(std::reduce(model.weights.begin(), model.weights.end()), 50, 1e-9);
    EXPECT_EQ(model.outliers, 2.5);
  }
  EXPECT_EQ(model_of("weights=zipf outliers=0.75").outliers, 0.75);
  std::vector<double> weights = model_of("weights=zipf").weights;
  EXPECT_FALSE(std::ranges::is_sorted(weights, std::greater()));
  std::ranges::sort(weights, std::greater());
  EXPECT_NEAR(weights[0] / weights[9], 10, 0.02);
}

TEST(Extras, MakeCostsOfTheSameSitesAndFixedCenters) {
  const std::string words = "n=30 radii=2,1 counts=1,1 sites=8 fixed=3";
  const Instance plain = make("uniform", words).instance;
  const Instance costs = make("uniform", words + " asymmetry=0.5").instance;
  ASSERT_EQ(costs.site_count(), 8);
  std::vector<double> growths;
  const auto compare = [&](Index before, Index after) {
    for (Index point = 0; point < 30; ++point) {
      if (point != before) {
        growths.push_back(costs.metric().distance(after, point) / plain.metric().distance(before, point));
      }
    }
  };
  for (Index site = 0; site < 8; ++site) compare(plain.place_of_site(site), costs.place_of_site(site));
  for (std::size_t i = 0; i < 3; ++i) {
    compare(plain.model().fixed[i].point, costs.model().fixed[i].point);
    EXPECT_EQ(costs.model().fixed[i].ball_class, i % 2);
  }
  EXPECT_NEAR(std::ranges::min(growths), 1.01, 0.01);
  EXPECT_NEAR(std::ranges::max(growths), 1.49, 0.01);
  const Metric square = make("uniform", "n=2 asymmetry=1").instance.metric();
  EXPECT_NE(square.distance(0, 3), square.distance(1, 2));
}

TEST(Extras, AskForTheLeastWhereMinStands) {
  EXPECT_EQ(model_of("radii=2,1 counts=3,min dilation=0.5").objective, (Objective{0.5, 1}));
  EXPECT_EQ(model_of("outliers=min dilation=2").objective, (Objective{2, std::nullopt}));
  const Result result = solve(make("planted", "counts=min dilation=1").instance, {.algorithm = "exact"});
  EXPECT_EQ(result.minimum->value, 5);
}

TEST(Extras, NameTheCauseOfAnError) {
  const std::vector<std::array<std::string, 2>> cases{
      {"sites=0", "sites: there must be at least one"},
      {"sites=101%", "sites: '101%' is neither"},
      {"fixed=-1", "fixed: '-1' is neither"},
      {"fixed=", "fixed: the value is missing"},
      {"weights=zip", "did you mean 'zipf'?"},
      {"outliers=0.75", "outliers: '0.75' is neither a whole number"},
      {"weights=zipf outliers=100.5", "none of the 100 points"},
      {"asymmetry=-1", "asymmetry: -1 is not between 0 and"},
      {"site=3", "did you mean 'sites'?"},
      {"counts=min", "min needs a dilation"},
      {"dilation=1", "dilation: it needs min"},
      {"counts=min dilation=inf", "dilation: 'inf' is not a finite number"},
      {"counts=min outliers=min dilation=1", "only one count"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { check_parameters("uniform", typed(bad[0])); }, refuses_with(bad[1])) << bad[0];
  }
}

}  // namespace
}  // namespace nukc::generators
