#include "algorithms/algorithms.hpp"
#include "algorithms/ties.hpp"
#include "core/trace.hpp"
#include "lp/coverage_lp.hpp"

namespace nukc {

Verdict outliers_lp(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  const std::optional<Coverage> coverage = CoverageLp(problem, context.lp_start, context).propose();
  if (!coverage) return std::nullopt;

  const Clients& clients = problem.clients;
  const Partition parts =
      partition_as("L", clients, doubled(balls.radius), by_coverage(*coverage, 1, clients, clients), context);
  const Clients contracted = contract(clients, parts);
  Centers centers;
  Weight covered = 0;
  for (const Index part : heaviest(contracted, balls)) {
    centers.push_back({contracted.point(part), 0});
    covered += contracted.weight(part);
  }
  if (context.trace) context.trace->rounding("heaviest", centers, covered, problem.required);
  if (covered < problem.required) throw Undecided("the heaviest parts fell short of the LP's coverage");
  return centers;
}

}  // namespace nukc
