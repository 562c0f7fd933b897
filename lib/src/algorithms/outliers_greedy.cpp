#include "algorithms/algorithms.hpp"
#include "algorithms/uncovered_weight.hpp"
#include "core/trace.hpp"

namespace nukc {

Verdict outliers_greedy(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  UncoveredWeight uncovered(problem.clients);
  Centers centers;
  for (const Index site : uncovered.cover_heaviest(balls, widen(3 * balls.radius), 0, context)) {
    centers.push_back({site, 0});
  }
  if (context.trace) {
    context.trace->rounding("greedy", centers, problem.clients.total() - uncovered.total(), problem.required);
  }
  if (uncovered.total() > problem.spare()) return std::nullopt;
  return centers;
}

}  // namespace nukc
