// Statuses, limits and options of solve().

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <set>
#include <utility>

#include "nukc/nukc.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

using testing::HasSubstr;

Instance plane_instance(std::size_t size, std::vector<BallClass> classes, std::size_t outliers = 0) {
  Random random(size);
  return {random_points(size, 2, random), std::move(classes), outliers};
}

TEST(Solve, KeepsTheClassesInTheOrderGiven) {
  const Result result = solve({on_a_line({0, 10, 20, 100, 101, 102}), {{1, 1}, {5, 0}, {10, 1}}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.dilation, 1);
  EXPECT_THAT(result.centers, testing::ElementsAre(Center{4, 0}, Center{1, 2}));
}

TEST(Solve, SaysWhereAnAlgorithmDoesNotApply) {
  const Result outliers = solve(plane_instance(9, {{1, 2}}, 1), {.algorithm = "gonzalez"});
  EXPECT_EQ(outliers.status, Status::unsupported);
  EXPECT_THAT(outliers.message, HasSubstr("takes no outliers"));
  const Result radii = solve(plane_instance(9, {{3, 1}, {2, 1}, {1, 1}}, 1), {.algorithm = "bottom-up"});
  EXPECT_THAT(radii.message, HasSubstr("at most 2 radii with outliers, not 3"));
}

TEST(Solve, CountsTheComponentsThatItCannotCover) {
  const Result result = solve({Metric::from_graph(6, {{0, 1}, {2, 3}, {4, 5}}), {{1, 2}}});
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.message, HasSubstr("3 components"));
}

TEST(Solve, RefusesBadOptions) {
  const Instance instance = plane_instance(5, {{1, 1}});
  EXPECT_THAT([&] { solve(instance, {.algorithm = "botom-up"}); },
              testing::ThrowsMessage<InputError>(HasSubstr("did you mean 'bottom-up'")));
  EXPECT_THROW(solve(instance, {.time_limit = 0}), InputError);
  EXPECT_THROW(solve(instance, {.target = -1}), InputError);
  EXPECT_THROW(solve(instance, {.threads = 0}), InputError);
  EXPECT_THROW(solve(instance, {.algorithm = "cgk", .iterations = 5}), InputError);
}

/// The distance function itself interrupts, after more and more calls, so the run is cut at every kind of
/// place.
TEST(Solve, AnInterruptAnywhereLeavesTrueFigures) {
  const Metric points = plane_instance(30, {{1, 1}}).metric();
  for (const AlgorithmInfo& info : algorithms()) {
    const bool outliers = info.max_classes_with_outliers > 0;
    std::vector<BallClass> classes{{2, 2}, {1, 3}};
    classes.resize(std::min<std::size_t>(2, outliers ? info.max_classes_with_outliers : info.max_classes));
    const double best = optimum(Instance(points, classes, outliers ? 3 : 0));
    int cut_short = 0;
    for (std::size_t allowed = 10; allowed < 100000; allowed *= 2) {
      std::atomic<bool> interrupt = false;
      std::size_t calls = 0;
      const auto distance = [&](Index u, Index v) {
        return interrupt = ++calls > allowed, points.distance(u, v);
      };
      const Instance instance(Metric::from_function(30, distance, "counted", AssumeMetric::yes), classes,
                              outliers ? 3 : 0);
      const Result result = solve(instance, {.algorithm = info.name, .interrupt = &interrupt});
      SCOPED_TRACE(info.name);
      EXPECT_LE(result.lower_bound, best);
      EXPECT_GE(result.dilation, best);
      EXPECT_EQ(result.status == Status::timeout, result.centers.empty());
      EXPECT_FALSE(result.cut_short && result.guarantee);
      cut_short += result.cut_short ? 1 : 0;
    }
    // `random` has no loop to cut.
    EXPECT_EQ(cut_short > 0, info.name != "random") << info.name;
  }
}

TEST(Solve, StopsAtTheTargetAndReportsProgress) {
  const Instance instance = plane_instance(300, {{3, 2}, {1, 10}});
  for (const char* algorithm : {"auto", "exact", "local-search", "compress-lp"}) {
    std::vector<Progress> reports;
    const Result result =
        solve(instance, {.algorithm = algorithm, .target = 0.4, .on_progress = [&](const Progress& now) {
                           reports.push_back(now);
                         }});
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_LE(result.dilation, 0.4);
    EXPECT_EQ(result.stats.at("mip_solves") + result.stats.at("search_steps"), 0);
    ASSERT_FALSE(reports.empty()) << algorithm;
    EXPECT_EQ(reports.back().dilation, result.dilation);
  }
}

TEST(Solve, SaysBeforehandThatItWouldNotFit) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer does not run under a limit on memory";
#elif defined(NUKC_PORTABLE)
  GTEST_SKIP() << "the portable calls do not know the memory in use";
#endif
  // The dynamic program's table has a place for each root and each pair of budgets.
  const Instance instance = plane_instance(3000, {{1, 1000}, {0.5, 1000}}, 1);
  const Instance many = plane_instance(500'000, {{1, 1}});
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_AS, &before), 0);
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlimit tight{pages * sysconf(_SC_PAGESIZE) + 20'000'000, before.rlim_max};
  ASSERT_EQ(setrlimit(RLIMIT_AS, &tight), 0);
  const Result result = solve(instance, {.algorithm = "bottom-up"});
  const Result at_once = solve(many, {.algorithm = "bottom-up"});
  ASSERT_EQ(setrlimit(RLIMIT_AS, &before), 0);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_TRUE(result.cut_short && !result.guarantee);
  EXPECT_THAT(result.message, HasSubstr("MB of memory"));
  EXPECT_EQ(at_once.status, Status::unsupported);
  EXPECT_TRUE(at_once.out_of_memory);
  EXPECT_THAT(at_once.message, HasSubstr("MB of memory"));
}

/// One distance throws as a failed allocation would, later and later in the run.
TEST(Solve, ALackOfMemoryLosesNoSolution) {
  const Metric points = plane_instance(30, {{1, 1}}).metric();
  std::size_t calls = 0;
  std::size_t failing = 0;
  const auto distance = [&](Index u, Index v) {
    if (++calls == failing) throw std::bad_alloc();
    return points.distance(u, v);
  };
  const Instance instance(Metric::from_function(30, distance, "failing", AssumeMetric::yes),
                          {{2, 2}, {1, 3}});
  const double best = optimum(instance);
  for (const std::string algorithm : {"compress-greedy", "local-search", "auto"}) {
    // What the run has when it is first able to go on without more memory.
    const bool polish = algorithm == "compress-greedy";
    SolveOptions options{.algorithm = algorithm};
    if (!polish) options.target = kInfinity;
    calls = failing = 0;
    const Result first = solve(instance, options);
    const std::size_t with_verifying = std::exchange(calls, 0);
    verify(instance, first.centers);
    const std::size_t start = with_verifying - calls;

    for (std::size_t later = 1; later < 1000; later += 1 + later / 4) {
      SCOPED_TRACE(algorithm + " " + std::to_string(later));
      calls = 0;
      failing = start + later;
      const Result result = solve(instance, {.algorithm = algorithm, .polish = polish});
      ASSERT_GE(calls, failing);
      EXPECT_THAT(result.dilation, testing::AllOf(testing::Ge(best), testing::Le(first.dilation)));
      EXPECT_THAT(result.lower_bound, testing::AllOf(testing::Ge(first.lower_bound), testing::Le(best)));
    }
  }
}

TEST(LocalSearch, RepeatsForASeedAndAnIterationLimit) {
  for (const std::size_t size : {500, 8000}) {
    // So many balls that two seeds do not meet in the optimum.
    const Instance instance = plane_instance(size, {{3, 6}, {1, 50}}, size / 100);
    const SolveOptions options{.algorithm = "local-search", .iterations = 2000, .seed = 5};
    const Result result = solve(instance, options);
    EXPECT_EQ(result.stats.at("search_steps"), 2000);
    EXPECT_LT(result.dilation,
              0.95 * solve(instance, {.algorithm = "local-search", .iterations = 0}).dilation);
    EXPECT_EQ(solve(instance, options).centers, result.centers);
    EXPECT_NE(solve(instance, {.algorithm = "local-search", .iterations = 2000, .seed = 6}).centers,
              result.centers);
  }
}

TEST(Solve, ARunThatEndsOnItsOwnIsTheSameOnAnyNumberOfThreads) {
  const Instance instance = plane_instance(200, {{2, 2}, {1, 7}}, 3);
  for (const char* algorithm : {"exact", "auto"}) {
    const Result alone = solve(instance, {.algorithm = algorithm, .time_limit = 600});
    ASSERT_EQ(alone.status, Status::optimal);
    for (const unsigned threads : {2, 5}) {
      EXPECT_EQ(solve(instance, {.algorithm = algorithm, .time_limit = 600, .threads = threads}).centers,
                alone.centers);
    }
  }
}

TEST(Solve, ThreadsThatRunFreeStopAtTheTarget) {
  const Instance instance = plane_instance(6000, {{1, 9}});
  for (const char* algorithm : {"auto", "local-search"}) {
    // Nine equal squares have a radius of 0.2357.
    const Result result =
        solve(instance, {.algorithm = algorithm, .time_limit = 600, .target = 0.233, .threads = 3});
    EXPECT_FALSE(result.cut_short);
    EXPECT_LE(result.dilation, 0.233);
  }
}

/// Each ball has a square of points with a hub and two opposite corners, and each outlier a stray. A smaller
/// dilation would need two balls for the large square.
TEST(Solve, ProvesAPlantedOptimumThroughWorkingSets) {
  Random random(1);
  std::vector<double> coordinates;
  for (int square = 0; square < 6; ++square) {
    const double x = 100.0 * square;
    const double size = square == 0 ? 3 : 1;
    coordinates.insert(coordinates.end(), {x, 0, x + 3 * size, 4 * size, x - 3 * size, -4 * size});
    for (int i = 0; i < 1500; ++i) {
      coordinates.insert(coordinates.end(), {x + size * random.uniform(-3, 3), size * random.uniform(-4, 4)});
    }
  }
  for (int stray = 0; stray < 150; ++stray) coordinates.insert(coordinates.end(), {50.0 * stray, 100});
  const Instance instance(Metric::from_points(coordinates, 2), {{3, 1}, {1, 5}}, 150);
  const Result result = solve(instance, {.algorithm = "exact"});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.dilation, 5);
}

/// Too many points for the candidates and for a search on all sites, with an optimum that can be counted.
TEST(Solve, LargeLineHasItsKnownOptimum) {
  std::vector<double> places(7005);
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = static_cast<double>(i);
  // At a dilation of 500 the balls hold 3001 + 4 · 1001 points.
  const Instance instance(on_a_line(places), {{3, 1}, {1, 4}});
  const Result result = solve(instance, {.algorithm = "local-search", .iterations = 4000});
  EXPECT_THAT(result.dilation, testing::AllOf(testing::Ge(500), testing::Lt(510)));
  const Result approximate = solve(instance, {.algorithm = "sharp"});
  EXPECT_LE(approximate.lower_bound, 500);
  EXPECT_LE(approximate.dilation, 500 * approximate.guarantee.value());
}

TEST(Solve, LargeInstanceOfFewPlacesHasDilationZero) {
  std::vector<double> places(900);
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = static_cast<double>(i % 3);
  for (const AlgorithmInfo& info : algorithms()) {
    if (info.name == "random") continue;
    EXPECT_EQ(solve({on_a_line(places), {{1, 3}}}, {.algorithm = info.name}).dilation, 0) << info.name;
  }
}

TEST(Gonzalez, StartsAtTheFirstPointForSeed1AndElsewhereForOthers) {
  const Instance instance(on_a_line({0, 1, 2, 3, 4}), {{1, 1}});
  const auto start = [&](std::uint64_t seed) {
    return solve(instance, {.algorithm = "gonzalez", .seed = seed}).centers.at(0).point;
  };
  EXPECT_EQ(start(1), 0);
  std::set<Index> others;
  for (std::uint64_t seed = 2; seed < 40; ++seed) others.insert(start(seed));
  EXPECT_THAT(others, testing::ElementsAre(1, 2, 3, 4));
}

}  // namespace
}  // namespace nukc::test
