#include "algorithms/algorithms.hpp"
#include "core/partition.hpp"
#include "lp/coverage_lp.hpp"

namespace nukc {

Verdict outliers_lp(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  const std::optional<Coverage> coverage = CoverageLp(problem, context.lp_start, context).propose();
  if (!coverage) return std::nullopt;

  const Partition parts =
      partition(problem.clients.points(), by_falling(coverage->total()), doubled(balls.radius), context);
  const Clients contracted = contract(problem.clients, parts);
  Centers centers;
  Weight covered = 0;
  for (const Index part : heaviest(contracted, balls)) {
    centers.push_back({contracted.point(part), 0});
    covered += contracted.weight(part);
  }
  if (covered < problem.required) throw Undecided("the heaviest parts fell short of the LP's coverage");
  return centers;
}

}  // namespace nukc
