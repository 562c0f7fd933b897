#include "support/thresholds.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "lp/coverage_lp.hpp"
#include "support/brute_force.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

/// The ratio of neighboring radii, so large that no rounding reaches from one layer into the next.
constexpr double kLayerRatio = 20;

Weight left_side(const Cut& cut, const std::vector<Mask>& by_class) {
  Weight sum = 0;
  for (const auto [client, ball_class, coefficient] : cut.terms) {
    sum += coefficient * (by_class[ball_class] >> client & 1U);
  }
  return sum;
}

/// A point's names, one for each class. A ball of class i holds the points whose first i + 1 names agree.
using Names = std::vector<std::size_t>;

/// Runs of many light points alternate with runs of a few heavy ones, each split on one level. The LP then
/// gives half a larger ball to either run, and halves of the smaller balls to the heavy points.
std::vector<std::pair<Names, Weight>> layered_points(std::size_t size, std::size_t classes, Random& random) {
  std::vector<std::pair<Names, Weight>> points;
  Names names(classes);
  while (points.size() < size) {
    const std::size_t level = random.below(2) == 0 ? classes - 1 : random.below(classes);
    const std::size_t above = level == 0 ? 0 : level - 1;
    ++names[random.below(above + 1)];
    for (const bool light : {true, false}) {
      ++names[above];
      for (std::size_t left = light ? 3 + random.below(2) : 2; left > 0 && points.size() < size; --left) {
        ++names[level];
        points.emplace_back(names, static_cast<Weight>((light ? 4 : 10) + random.below(light ? 2 : 5)));
      }
    }
  }
  random.shuffle(points);
  return points;
}

/// `near_groups` of the top groups in a row lie three large radii apart, so that one root stands for them and
/// no ball holds two.
Metric layered_metric(const std::vector<std::pair<Names, Weight>>& points, std::size_t near_groups) {
  std::vector<double> entries;
  for (const auto& from : points) {
    for (const auto& to : points) {
      const Names& u = from.first;
      const Names& v = to.first;
      const auto unequal = u.end() - std::ranges::mismatch(u, v).in1;
      const bool near = u[0] != v[0] && u[0] / near_groups == v[0] / near_groups;
      entries.push_back(unequal == 0 ? 0 : std::pow(kLayerRatio, unequal - 1) * (near ? 3 : kLayerRatio));
    }
  }
  return Metric::from_matrix(std::move(entries));
}

}  // namespace

void expect_valid_cut(const Problem& problem, const Cut& cut, const Cut* demand) {
  std::vector<std::vector<Mask>> choices(problem.balls.size());
  for (std::size_t i = 0; i < choices.size(); ++i) choices[i] = all_unions(problem, i);
  std::vector<Mask> by_class(choices.size());
  const std::function<bool(std::size_t, Mask)> holds = [&](std::size_t i, Mask covered) {
    if (i == choices.size()) {
      return weight_of(problem.clients, covered) < problem.required ||
             (demand != nullptr && left_side(*demand, by_class) > demand->limit) ||
             left_side(cut, by_class) <= cut.limit;
    }
    return std::ranges::all_of(choices[i], [&](Mask balls) {
      by_class[i] = balls & ~covered;
      return holds(i + 1, covered | balls);
    });
  };
  EXPECT_TRUE(holds(0, 0));
}

Weight lp_threshold(Problem problem) {
  Context context = unlimited();
  Weight covered = 0;
  for (Weight refuted = problem.clients.total() + 1; refuted - covered > 1;) {
    problem.required = (covered + refuted) / 2;
    (CoverageLp(problem, context.lp_start, context).propose() ? covered : refuted) = problem.required;
  }
  return covered;
}

void at_thresholds(Problem problem, const std::function<void(const Problem&, bool)>& check) {
  const Weight attainable = most_covered(problem);
  for (const Weight required : std::set{lp_threshold(problem), attainable, attainable + 1}) {
    problem.required = required;
    if (required > 0 && required <= problem.clients.total()) check(problem, required <= attainable);
  }
}

void with_layered_problem(std::size_t size, std::size_t classes, std::size_t most_count, Random& random,
                          const std::function<void(const Problem&)>& use) {
  const bool layered = random.below(4) > 0;
  const auto named = layered_points(size, classes, random);
  const Metric metric = layered ? layered_metric(named, 1 + random.below(4)) : any_metric(size, random);
  const SharedPoints points = make_points(Space::of(metric), all_indices(size));
  std::vector<Weight> weights(size);
  std::ranges::transform(named, weights.begin(), &std::pair<Names, Weight>::second);
  Problem problem{{points, std::move(weights)}, std::vector<Balls>(classes)};
  const std::vector<double> distances = all_dilations({metric, {{1, 1}}});
  double radius = layered ? 1 : distances[random.below(1 + distances.size() / 8)];
  for (std::size_t i = classes; i-- > 0; radius *= layered ? kLayerRatio : random.uniform(1, 3)) {
    problem.balls[i] = {radius, random.below(8) == 0 ? 0 : 1 + random.below(most_count), points};
  }
  use(problem);
}

Weight covered_within(Problem problem, const Centers& centers, const std::vector<double>& reaches) {
  for (std::size_t i = 0; i < reaches.size(); ++i) problem.balls[i] = {reaches[i], centers.size()};
  return covered_by(problem, centers, 1 + kJudgingTolerance);
}

std::size_t extra_balls(const Problem& problem, const Centers& centers) {
  std::vector<std::size_t> used(problem.balls.size());
  return static_cast<std::size_t>(std::ranges::count_if(centers, [&](const Center& center) {
    return ++used[center.ball_class] > problem.balls[center.ball_class].count;
  }));
}

void expect_reached(const Context& context, std::initializer_list<Counter> branches) {
  for (const Counter branch : branches) {
    EXPECT_GT(context[branch], 0) << kCounterNames[static_cast<std::size_t>(branch)];
  }
}

}  // namespace nukc::test
