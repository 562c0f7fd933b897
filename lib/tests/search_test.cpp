// The start and the local search, with working sets so tiny that brute force can judge them.

#include <gtest/gtest.h>

#include <algorithm>

#include "core/task.hpp"
#include "nukc/verify.hpp"
#include "search/local_search.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

bool covers_at(const Problem& problem, const Centers& centers, double dilation) {
  const Problem scaled = at_dilation(problem, dilation);
  return covered_by(scaled, centers, 1) >= scaled.required;
}

TEST(Start, BracketsTheOptimumWithWeightsAndSitesOfTheirOwn) {
  Random random(1);
  int bounded = 0;
  for (int round = 0; round < 100; ++round) {
    const Metric metric = round % 2 == 0 ? random_points(45, 2, random) : random_graph(45, random);
    const Problem problem = random_problem_with_fixed(metric, random);
    const Start start = first_solution(problem, unlimited());
    ASSERT_LE(start.lower_bound, optimum(problem)) << round;
    ASSERT_TRUE(covers_at(problem, start.incumbent.centers, start.incumbent.dilation));
    bounded += start.lower_bound > 0 ? 1 : 0;
  }
  EXPECT_GT(bounded, 80);
}

TEST(Start, PassesOverStraysAndGivesTheLargeBallToTheWideCluster) {
  const Instance instance(on_a_line({-500, 0, 1, 2, 100, 104, 108, 101, 900}), {{4, 1}, {1, 1}}, 2);
  EXPECT_EQ(first_solution(Task(instance).problem, unlimited()).incumbent.dilation, 1);
}

/// Checks every claim on the way, and returns the last.
double search_to(double optimum, const Problem& problem, const SearchParameters& parameters) {
  Context context = unlimited();
  LocalSearch search(problem, first_solution(problem, context), 1, parameters);
  for (int step = 0; step < 30000 && search.best().dilation > optimum; ++step) {
    if (!search.advance(context)) continue;
    const auto& [centers, dilation] = search.best();
    EXPECT_TRUE(covers_at(problem, centers, dilation));
    EXPECT_TRUE(dilation == 0 || !covers_at(problem, centers, just_below(dilation)));
  }
  return search.best().dilation;
}

TEST(LocalSearch, ReachesTheOptimumThroughTinyNetsAndCells) {
  const SearchParameters tiny{.net_sites_per_ball = 1,
                              .fewest_net_sites = 1,
                              .most_outliers_without_cells = 0,
                              .sites_per_center = 3,
                              .first_scale = 1,
                              .last_scale = 0.2,
                              .stage_steps = 20,
                              .stage_steps_per_ball = 0,
                              .carried_rows = 1,
                              .carried_rows_per_ball = 0};
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const Metric metric = round % 3 == 0 ? random_dissimilarity(45, random) : random_points(45, 2, random);
    const Problem problem = random_problem_with_fixed(metric, random);
    const double best = optimum(problem);
    ASSERT_EQ(search_to(best, problem, tiny), best) << round;
  }
}

/// A path with a side street at every tenth vertex, of which a sketch holds few.
TEST(LocalSearch, ClaimsNothingThatOnlyASketchHasShown) {
  constexpr Index kLength = 50001;
  std::vector<Edge> edges;
  for (Index v = 1; v < kLength; ++v) edges.push_back({v - 1, v, 1});
  for (Index v = 0; v < kLength; v += 10) edges.push_back({v, kLength + v / 10, 100});
  const Instance instance(Metric::from_graph(kLength + kLength / 10 + 1, edges), {{1, 5}});
  const Task task(instance);
  ASSERT_TRUE(task.problem.has_slow_balls());
  Context context = unlimited();
  const SearchParameters tiny{.fewest_net_sites = 20, .first_work = 1'000'000, .stage_steps = 50};
  LocalSearch search(task.problem, first_solution(task.problem, context), 1, tiny);
  while (!search.is_warm()) {
    if (!search.advance(context)) continue;
    ASSERT_EQ(search.best().dilation, verify(instance, task.to_instance(search.best().centers)).dilation);
  }
  // Five balls share 5,001 side streets, so one reaches two that are 10,000 apart.
  EXPECT_GE(search.best().dilation, 5100);
  EXPECT_LT(search.best().dilation, 5300);
}

TEST(LocalSearch, ASketchKeepsTheFixedCentersAndSomeSites) {
  constexpr Index kLength = 60001;
  std::vector<Edge> edges;
  for (Index v = 1; v < kLength; ++v) edges.push_back({v - 1, v, 1});
  Model model{.fixed = {{7000, 0}}};
  for (Index v = 0; v < kLength; v += 100) model.sites.push_back(v);
  const Instance instance = Instance::of(Metric::from_graph(kLength, edges), {{1, 3}}, model);
  const Task task(instance);
  ASSERT_TRUE(task.problem.has_slow_balls());
  Context context = unlimited();
  const SearchParameters tiny{.fewest_net_sites = 100, .first_work = 1'000'000, .stage_steps = 50};
  LocalSearch search(task.problem, first_solution(task.problem, context), 1, tiny);
  while (!search.is_warm()) search.advance(context);
  EXPECT_EQ(search.best().dilation, verify(instance, task.to_instance(search.best().centers)).dilation);
  // The fixed ball takes the first 7,000 + r, and three others the rest: r is about 53,000 / 7.
  EXPECT_LT(search.best().dilation, 7800);
}

TEST(SearchRows, SplitsACellIntoThoseThatAreMissedAndTheRest) {
  const Metric line = on_a_line({0, 1, 2, 10, 11, 12});
  const Clients clients(make_points(Space::of(line), all_indices(6)), {1, 2, 4, 8, 16, 32});
  SearchRows rows(clients);
  rows.add_cells({{0, 3}, {0, 0, 0, 1, 1, 1}});
  const std::vector<Served> missed{{1, 0, 2}, {2, 0, 3}, {3, 0, 2}};
  EXPECT_EQ(rows.split_cells(missed).size(), 2);
  ASSERT_EQ(rows.size(), 4);
  for (const auto& [client, weight] : {std::pair(0, 1), {2, 6}, {3, 8}, {4, 48}}) {
    EXPECT_EQ(rows.weight(rows.row_of(client).value()), weight);
  }
}

}  // namespace
}  // namespace nukc::test
