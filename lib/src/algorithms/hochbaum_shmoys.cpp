#include "algorithms/algorithms.hpp"
#include "core/partition.hpp"

namespace nukc {

Verdict hochbaum_shmoys(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  const Partition parts = partition(problem.clients.points(), doubled(balls.radius), context);
  if (parts.size() > balls.count) return std::nullopt;
  Centers centers;
  for (const Index client : parts.representatives) {
    if (!balls.admits(problem.clients.point(client))) return std::nullopt;
    centers.push_back({problem.clients.point(client), 0});
  }
  return centers;
}

}  // namespace nukc
