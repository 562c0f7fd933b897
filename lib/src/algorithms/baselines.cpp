#include "algorithms/baselines.hpp"

#include "algorithms/on_a_net.hpp"
#include "algorithms/uncovered_weight.hpp"
#include "core/trace.hpp"
#include "search/components.hpp"
#include "util/random.hpp"

namespace nukc {
namespace {

std::optional<std::size_t> sought_class(const Problem& problem) {
  return problem.budget ? problem.budget->ball_class : std::nullopt;
}

/// The only proof that a baseline gives: the balls cannot reach enough components at any dilation.
Answer unless_infeasible(const Problem& problem, const Context& context,
                         const std::function<Answer()>& baseline) {
  try {
    if (!problem.budget && problem.space().is_metric() && !reach_the_components(problem, context)) {
      return {.lower_bound = kInfinity};
    }
    Answer answer = baseline();
    if (!answer.cut_short) answer.obstacle = "its balls miss too many points";
    return answer;
  } catch (const OutOfTime&) {
    return {.cut_short = true};
  }
}

/// Adds balls of the sought class on `sites`, in their order.
Verdict until_covered(const Problem& problem, std::size_t sought, const std::vector<Index>& sites,
                      Centers centers, const Context& context) {
  UncoveredWeight uncovered(problem.clients);
  for (const auto [site, ball_class] : centers) uncovered.cover(site, problem.balls[ball_class].radius);
  const double radius = problem.balls[sought].radius;
  for (const Index site : sites) {
    if (uncovered.total() <= problem.spare()) break;
    context.check_time();
    if (uncovered.within(site, radius) == 0) continue;
    uncovered.cover(site, radius);
    centers.push_back({site, sought});
  }
  if (uncovered.total() > problem.spare()) return std::nullopt;
  return centers;
}

Verdict on_random_sites(const Problem& problem, const Context& context) {
  std::vector<Index> sites = problem.balls.front().sites->points();
  // An experiment gives its family the same seed, and the same shuffle would find the centers that it hides.
  Random random(Random(~context.options().seed).next());
  random.shuffle(sites);
  const std::optional<std::size_t> sought = sought_class(problem);
  Centers centers;
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    const std::size_t count =
        sought == i ? 0 : std::min(problem.balls[i].count, sites.size() - centers.size());
    for (std::size_t ball = 0; ball < count; ++ball) centers.push_back({sites[centers.size()], i});
  }
  if (!sought) return centers;
  random.shuffle(sites);
  return until_covered(problem, *sought, sites, std::move(centers), context);
}

}  // namespace

Verdict largest_first(const Problem& problem, Context& context) {
  UncoveredWeight uncovered(problem.clients);
  Centers centers;
  const auto place = [&](std::size_t ball_class, const Balls& balls, Weight enough) {
    for (const Index site : uncovered.cover_heaviest(balls, balls.radius, enough, context)) {
      centers.push_back({site, ball_class});
    }
  };
  const std::optional<std::size_t> sought = sought_class(problem);
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    if (sought != i) place(i, problem.balls[i], 0);
  }
  if (sought) {
    Balls unlimited = problem.balls[*sought];
    unlimited.count = unlimited.sites->size();
    place(*sought, unlimited, problem.spare());
  }
  if (context.trace) {
    context.trace->rounding("greedy", centers, problem.clients.total() - uncovered.total(), problem.required);
  }
  const bool seeks_outliers = problem.budget && !sought;
  if (!seeks_outliers && uncovered.total() > problem.spare()) return std::nullopt;
  return centers;
}

Answer greedy_cover(const Problem& problem, Context& context) {
  return unless_infeasible(problem, context, [&]() -> Answer {
    if (problem.budget) return {.centers = largest_first(problem, context)};
    const std::optional<double> net = context.options().net;
    if (!net) return search_dilation(problem, largest_first, std::nullopt, context);
    return search_dilation(problem, on_a_net(largest_first, *net), std::nullopt, context, bracket_for_a_net);
  });
}

Answer random_centers(const Problem& problem, Context& context) {
  return unless_infeasible(problem, context,
                           [&] { return Answer{.centers = on_random_sites(problem, context)}; });
}

}  // namespace nukc
