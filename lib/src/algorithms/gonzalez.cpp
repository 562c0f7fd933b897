#include "algorithms/algorithms.hpp"
#include "metric/panels.hpp"
#include "util/random.hpp"

namespace nukc {
namespace {

/// Without boxes, naming the owners takes a traversal longer than the verifier's own guesses do.
bool has_cheap_owners(const Space& space) {
  const auto* points = dynamic_cast<const PointSpace*>(&space);
  return points != nullptr && points->dimension() <= Panels::kMostBoxDimensions;
}

/// The first point for seed 1, and another one for every other seed.
Index first_center(std::size_t points, std::uint64_t seed) {
  return seed == 1 || points == 1 ? 0 : static_cast<Index>(1 + Random(seed).below(points - 1));
}

}  // namespace

Answer gonzalez(const Problem& problem, Context& context) {
  const PointSet& points = problem.clients.points();
  const auto& [radius, count, sites, apart] = problem.balls.front();
  const std::unique_ptr<Traversal> traversal = points.index().traverse();
  Answer answer{.centers = Centers()};
  Neighbor farthest{first_center(points.size(), context.options().seed), kInfinity};
  while (answer.centers->size() < count && farthest.distance > 0) {
    answer.cut_short = !answer.centers->empty() && context.out_of_time();
    if (answer.cut_short || context.meets_target(stretch(farthest.distance, radius))) return answer;
    answer.centers->push_back({points[farthest.position], 0});
    traversal->add(points[farthest.position]);
    farthest = traversal->farthest();
  }
  if (has_cheap_owners(problem.space())) answer.owners = traversal->owners();
  if (problem.space().is_metric()) {
    answer.lower_bound = stretch(farthest.distance, doubled(radius));
    answer.factor = 2;
  }
  return answer;
}

}  // namespace nukc
