#include <gtest/gtest.h>

#include "algorithms/algorithms.hpp"
#include "algorithms/on_a_net.hpp"
#include "core/task.hpp"
#include "nukc/error.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

TEST(OnANet, NoProbeMeetsANetMuchFinerThanTheLastAcceptedOne) {
  Random random(1);
  const Instance instance(random_points(20000, 2, random), {{1, 10}}, 200);
  const Task task(instance);
  std::size_t largest = 0;
  std::size_t accepted = 0;
  const Probe watched = [&](const Problem& net, Context& context) {
    EXPECT_EQ(net.clients.total(), 20000);
    Verdict verdict = outliers_lp(net, context);
    largest = std::max(largest, net.clients.size());
    if (verdict) accepted = net.clients.size();
    return verdict;
  };
  Context context = unlimited();
  search_dilation(task.problem, on_a_net(watched, 0.5), 4.5, context, bracket_for_a_net);
  EXPECT_LT(accepted, 1000);
  EXPECT_LT(largest, 1.7 * accepted);
}

TEST(OnANet, ReachesZeroAndAnyTinyDilation) {
  for (const double gap : {0.0, 1e-40}) {
    std::vector<double> places(3000, 0);
    places[0] = gap;
    for (int outlier = 1; outlier <= 1100; ++outlier) places[outlier] = outlier;
    const Result result = solve({on_a_line(places), {{1, 1}}, 1100}, {.algorithm = "outliers-lp", .net = 1});
    EXPECT_LE(result.lower_bound, gap);
    EXPECT_EQ(result.lower_bound > 0, gap > 0);
    EXPECT_FALSE(exceeds(result.dilation, result.guarantee.value() * result.lower_bound));
  }
}

TEST(OnANet, IsRefusedWithoutProbesAndOutOfRange) {
  const Instance instance(on_a_line({0, 1, 2}), {{1, 1}});
  EXPECT_THROW(solve(instance, {.algorithm = "gonzalez", .net = 0.25}), InputError);
  for (const double net : {0.0, -1.0, 11.0, std::nan("")}) {
    EXPECT_THROW(solve(instance, {.algorithm = "sharp", .net = net}), InputError);
  }
}

TEST(OnANet, IsNamedWhenALargeInputRunsOutOfTime) {
  Random random(1);
  const auto names_net = [&](std::size_t size) {
    const Result result = solve({random_points(size, 2, random), {{3, 2}, {1, 12}}, 9},
                                {.algorithm = "bottom-up", .time_limit = 1e-9});
    return result.message.find("--net") != std::string::npos;
  };
  EXPECT_TRUE(names_net(5000));
  EXPECT_FALSE(names_net(50));
}

}  // namespace
}  // namespace nukc::test
