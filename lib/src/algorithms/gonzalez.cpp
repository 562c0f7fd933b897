#include "algorithms/algorithms.hpp"

namespace nukc {

Answer gonzalez(const Problem& problem, Context& context) {
  const PointSet& points = problem.clients.points();
  const auto& [radius, count, sites] = problem.balls.front();
  const std::unique_ptr<Traversal> traversal = points.index().traverse();
  Answer answer{.centers = Centers()};
  Neighbor farthest = traversal->farthest();
  while (answer.centers->size() < count && farthest.distance > 0) {
    answer.cut_short = !answer.centers->empty() && context.out_of_time();
    if (answer.cut_short || context.meets_target(stretch(farthest.distance, radius))) return answer;
    answer.centers->push_back({points[farthest.position], 0});
    traversal->add(points[farthest.position]);
    farthest = traversal->farthest();
  }
  answer.owners = traversal->owners();
  if (problem.space().is_metric()) {
    answer.lower_bound = stretch(farthest.distance, doubled(radius));
    answer.factor = 2;
  }
  return answer;
}

}  // namespace nukc
