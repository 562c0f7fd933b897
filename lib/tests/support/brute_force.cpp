#include "support/brute_force.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "util/numbers.hpp"

namespace nukc::test {
namespace {

std::vector<Mask> joined(const std::vector<Mask>& left, const std::vector<Mask>& right) {
  std::vector<Mask> unions;
  for (const Mask a : left) {
    for (const Mask b : right) unions.push_back(a | b);
  }
  std::ranges::sort(unions);
  unions.erase(std::unique(unions.begin(), unions.end()), unions.end());
  return unions;
}

/// Those that no other contains. Only they matter for the most that can be covered.
std::vector<Mask> maximal(std::vector<Mask> masks) {
  std::ranges::sort(masks, std::greater());
  std::vector<Mask> kept;
  for (const Mask mask : masks) {
    if (std::ranges::none_of(kept, [&](Mask other) { return (mask & ~other) == 0; })) kept.push_back(mask);
  }
  return kept;
}

std::vector<Mask> choose(std::vector<Mask> balls, std::size_t count) {
  balls.push_back(0);
  std::vector<Mask> unions{0};
  for (std::size_t i = 0; i < std::min(count, balls.size()); ++i) unions = joined(unions, balls);
  return unions;
}

Mask ball_mask(const Problem& problem, Index center, double radius) {
  Mask mask = 0;
  for (Index client = 0; client < problem.clients.size(); ++client) {
    if (problem.space().distance(center, problem.clients.point(client)) <= radius) mask |= Mask{1} << client;
  }
  return mask;
}

bool coverable(const Instance& instance, double dilation) {
  std::vector<Mask> unions{0};
  for (const auto [radius, count] : instance.classes()) {
    std::vector<Mask> balls(instance.size());
    for (Index u = 0; u < instance.size(); ++u) {
      for (Index v = 0; v < instance.size(); ++v) {
        const double distance = instance.metric().distance(u, v);
        if (distance == 0 || distance / radius <= dilation) balls[u] |= Mask{1} << v;
      }
    }
    unions = maximal(joined(unions, maximal(choose(maximal(balls), count))));
  }
  return std::ranges::any_of(
      unions, [&](Mask mask) { return std::popcount(mask) + instance.outliers() >= instance.size(); });
}

}  // namespace

std::vector<Mask> all_unions(const Problem& problem, std::size_t ball_class) {
  const Balls& balls = problem.balls[ball_class];
  std::vector<Mask> masks;
  for (const Index site : balls.sites->points()) masks.push_back(ball_mask(problem, site, balls.radius));
  return choose(masks, balls.count);
}

Weight weight_of(const Clients& clients, Mask mask) {
  Weight weight = 0;
  for (; mask != 0; mask &= mask - 1) weight += clients.weight(std::countr_zero(mask));
  return weight;
}

Weight most_covered(const Problem& problem) {
  std::vector<Mask> unions{0};
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    unions = joined(unions, maximal(all_unions(problem, i)));
  }
  Weight most = 0;
  for (const Mask mask : unions) most = std::max(most, weight_of(problem.clients, mask));
  return most;
}

Weight covered_by(const Problem& problem, const Centers& centers, double factor) {
  std::vector<std::size_t> used(problem.balls.size());
  Mask mask = 0;
  for (const auto [point, ball_class] : centers) {
    const Balls& balls = problem.balls.at(ball_class);
    EXPECT_LE(++used[ball_class], balls.count) << "class " << ball_class;
    mask |= ball_mask(problem, point, balls.radius * factor);
  }
  return weight_of(problem.clients, mask);
}

std::vector<double> all_dilations(const Instance& instance) {
  std::vector<double> values{0};
  for (Index u = 0; u < instance.size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      for (const BallClass& balls : instance.classes()) {
        const double value = instance.metric().distance(u, v) / balls.radius;
        if (std::isfinite(value)) values.push_back(value);
      }
    }
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

Problem at_dilation(const Problem& problem, double dilation) {
  Problem scaled = problem.scaled(dilation);
  for (const auto [center, radius] : problem.fixed_balls()) {
    scaled.clients = scaled.clients.without_ball(center, reach(radius, dilation));
  }
  scaled.required = scaled.clients.total() - problem.spare();
  return scaled;
}

double optimum(const Problem& problem) {
  std::vector<double> dilations{0};
  for (const auto [center, radius] : problem.fixed_balls()) {
    for (const Index client : problem.clients.points().points()) {
      dilations.push_back(stretch(problem.space().distance(center, client), radius));
    }
  }
  for (const Balls& kind : problem.balls) {
    for (const Index site : kind.sites->points()) {
      for (const Index client : problem.clients.points().points()) {
        dilations.push_back(stretch(problem.space().distance(site, client), kind.radius));
      }
    }
  }
  std::erase(dilations, kInfinity);
  std::ranges::sort(dilations);
  const auto first = std::ranges::partition_point(dilations, [&](double dilation) {
    const Problem scaled = at_dilation(problem, dilation);
    return most_covered(scaled) < scaled.required;
  });
  return first == dilations.end() ? kInfinity : *first;
}

double optimum(const Instance& instance) {
  const std::vector<double> values = all_dilations(instance);
  const auto first =
      std::ranges::partition_point(values, [&](double value) { return !coverable(instance, value); });
  return first == values.end() ? kInfinity : *first;
}

}  // namespace nukc::test
