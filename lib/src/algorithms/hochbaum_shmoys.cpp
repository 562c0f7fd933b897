#include "algorithms/algorithms.hpp"
#include "algorithms/ties.hpp"
#include "core/trace.hpp"

namespace nukc {

Verdict hochbaum_shmoys(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  const Partition parts = partition_as("L", problem.clients, doubled(balls.radius), {}, context);
  if (context.trace) {
    context.trace->take_case(parts.size() > balls.count ? "too-many" : "few-enough",
                             static_cast<double>(parts.size()), static_cast<double>(balls.count));
  }
  if (parts.size() > balls.count) return std::nullopt;
  Centers centers;
  for (const Index client : parts.representatives) {
    if (!balls.admits(problem.clients.point(client))) return std::nullopt;
    centers.push_back({problem.clients.point(client), 0});
  }
  return centers;
}

}  // namespace nukc
