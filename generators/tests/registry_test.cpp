// What holds for every family: the same bits from the same seed, and no parameter that is ignored.
#include <bit>

#include "support.hpp"

namespace nukc::generators {
namespace {

/// FNV-1a over the words of the balls and of what the metric was made from.
std::uint64_t fingerprint(const Instance& instance) {
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto add = [&](double value) {
    hash = std::rotl((hash ^ std::bit_cast<std::uint64_t>(value)) * 0x100000001b3, 29);
  };
  const Metric& metric = instance.metric();
  for (const BallClass& balls : instance.classes()) {
    add(balls.radius);
    add(static_cast<double>(balls.count));
  }
  add(static_cast<double>(instance.outliers()));
  for (const char letter : metric.name()) add(letter);
  for (const double x : metric.coordinates()) add(x);
  for (const Edge& edge : metric.edges()) {
    add(edge.from);
    add(edge.to);
    add(edge.length);
  }
  for (Index point = 0; metric.name() == "matrix" && point < metric.size(); ++point) {
    for (const double distance : metric.distances_from(point)) add(distance);
  }
  return hash;
}

// Published results name a family and a seed, so these values must never change.
TEST(Families, GiveTheSameBitsOnEveryPlatform) {
  const std::map<std::string, std::uint64_t> pinned{{"dominating-set", 0x01753fc5f63c8d16},
                                                    {"duplicates", 0x97821f5b828de8ae},
                                                    {"firefighter", 0xa161398c8404d9e0},
                                                    {"gaussian", 0x5d204253c80fa709},
                                                    {"grid", 0x3727c8386ba8e8af},
                                                    {"high-dimensional", 0x2d7b6b6da861b137},
                                                    {"lp-gap", 0x31854e04f19f26dc},
                                                    {"planted", 0xe99afa9b6ace66c6},
                                                    {"random-graph", 0x36f1749f75ad6b70},
                                                    {"random-tree", 0x117bb6e691935a43},
                                                    {"road", 0x087d09de8bae8d5f},
                                                    {"tight-compression", 0x386c240acbd0a6bf},
                                                    {"tight-greedy", 0xe4f6d01ed58a7d32},
                                                    {"tight-k-center", 0x155040655b8de3ad},
                                                    {"tight-round-or-cut", 0xba999a69dd99ea79},
                                                    {"uniform", 0x46e9ac73b7cb2d49}};
  std::map<std::string, std::uint64_t> found;
  for (const FamilyInfo& family : families()) {
    found[family.name] = fingerprint(make(family.name, "", 7).instance);
  }
  EXPECT_THAT(found, testing::ContainerEq(pinned));
}

TEST(Families, AreMetricsThatChangeWithTheSeed) {
  for (const FamilyInfo& family : families()) {
    const Instance instance = make(family.name, "").instance;
    EXPECT_TRUE(instance.metric().obeys_triangle_inequality()) << family.name;
    const bool fixed = family.name.starts_with("tight-");
    EXPECT_EQ(fingerprint(instance) == fingerprint(make(family.name, "", 2).instance), fixed) << family.name;
  }
}

TEST(Families, HeedEveryParameter) {
  const Parameters words{{"norm", "manhattan"}, {"inner", "greedy"}, {"noise", "0.5"}};
  for (const FamilyInfo& family : families()) {
    const std::uint64_t usual = fingerprint(make(family.name, "").instance);
    for (const auto& [name, value, meaning] : family.parameters) {
      const std::string other = words.contains(name) ? words.at(name) : std::to_string(std::stoi(value) + 2);
      EXPECT_EQ(fingerprint(generate(family.name, {{name, value}}, 1).instance), usual)
          << family.name << name;
      EXPECT_NE(fingerprint(generate(family.name, {{name, other}}, 1).instance), usual)
          << family.name << name;
    }
  }
}

TEST(Families, KeepTheBallsAsTyped) {
  for (const FamilyInfo& family : families()) {
    const Instance instance = make(family.name, "radii=1,30 counts=2,1 outliers=2").instance;
    EXPECT_THAT(instance.classes(), testing::ElementsAre(BallClass{1, 2}, BallClass{30, 1})) << family.name;
    EXPECT_EQ(instance.outliers(), 2) << family.name;
  }
  EXPECT_EQ(make("uniform", "n=250 outliers=5%").instance.outliers(), 12);
}

TEST(Families, NameTheCauseOfAnError) {
  const std::vector<std::array<std::string, 3>> cases{
      {"unifrom", "", "did you mean 'uniform'?"},
      {"gaussian", "cluster=3", "family gaussian: unknown parameter 'cluster'; did you mean 'clusters'?"},
      {"uniform", "n=0", "n: 0 is not between 1 and"},
      {"uniform", "n=1e3", "n: '1e3' is not a whole number"},
      {"uniform", "outliers=", "outliers: the value is missing"},
      {"uniform", "n=100000000 d=100", "coordinates"},
      {"uniform", "radii=3,1", "counts are missing"},
      {"uniform", "n=5 outliers=5", "none of the 5 points"},
      {"gaussian", "noise=nan", "noise: 'nan' is not a finite number"},
      {"grid", "norm=euclid", "did you mean 'euclidean'?"},
      {"duplicates", "n=5 places=6", "places: 6 is not between 1 and 5"},
      {"random-graph", "n=1000000 degree=1000", "edges"},
      {"planted", "n=8 counts=5 outliers=2", "need 9 points"},
      {"planted", "counts=0", "there must be a ball"},
      {"planted", "radii=1,2 counts=18446744073709551615,2", "too small"},
      {"lp-gap", "n=100", "unknown parameter 'n'"},
      {"lp-gap", "counts=3", "counts: give 2 to 10"},
      {"lp-gap", "radii=11,10,9,8,7,6,5,4,3,2,1", "radii: give 2 to 10"},
      {"lp-gap", "radii=9,9,3,1", "must differ"},
      {"lp-gap", "counts=125,1,1,4", "more than 2000 points"},
      {"lp-gap", "counts=18446744073709551615,1,1,4", "more than 2000 points"},
      {"lp-gap", "counts=0,1", "at least 1"},
      {"lp-gap", "outliers=1", "at least 2"},
      {"lp-gap", "radii=2,2", "must differ"},
      {"lp-gap", "counts=18446744073709551615,1", "more than 2000 points"},
      {"firefighter", "levels=3 counts=1,1", "3 levels need 3"},
      {"firefighter", "n=5", "need 6 points"},
      {"dominating-set", "n=2001", "between 1 and 2000"},
      {"tight-greedy", "outliers=6", "none of the 6 points"}};
  for (const auto& bad : cases) {
    EXPECT_THAT([&] { check_parameters(bad[0], typed(bad[1])); }, refuses_with(bad[2])) << bad[1];
    EXPECT_THAT([&] { make(bad[0], bad[1]); }, refuses_with(bad[2])) << bad[1];
  }
}

TEST(Families, BuildWhateverPassesTheCheck) {
  const std::vector<std::string> odd{"n=1",
                                     "n=2 counts=1",
                                     "n=3 counts=1",
                                     "counts=0",
                                     "radii=0",
                                     "radii=1e308",
                                     "radii=1e-320",
                                     "radii=0,0 counts=1,1",
                                     "radii=1,0 counts=1,1",
                                     "radii=1e300,1e-300 counts=1,1",
                                     "radii=2,1 counts=0,3",
                                     "counts=18446744073709551615",
                                     "outliers=90",
                                     "d=1"};
  std::size_t built = 0;
  for (const FamilyInfo& family : families()) {
    for (const std::string& words : odd) {
      try {
        check_parameters(family.name, typed(words));
      } catch (const InputError&) {
        continue;
      }
      EXPECT_NO_THROW(make(family.name, words)) << family.name << ' ' << words;
      ++built;
    }
  }
  EXPECT_GT(built, 100);
}

}  // namespace
}  // namespace nukc::generators
