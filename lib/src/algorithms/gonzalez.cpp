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

double distance_to_fixed(const Problem& problem, Index point) {
  std::vector<Index> centers;
  for (const Ball& ball : problem.fixed_balls()) centers.push_back(ball.center);
  std::vector<double> distances(centers.size());
  problem.space().distances(point, centers, kInfinity, distances);
  return distances.empty() ? kInfinity : std::ranges::min(distances);
}

}  // namespace

Answer gonzalez(const Problem& problem, Context& context) {
  const PointSet& points = problem.clients.points();
  const auto& [radius, count, sites, apart, widening] = problem.balls.front();
  const std::unique_ptr<Traversal> traversal = points.index().traverse();
  for (const Ball& ball : problem.fixed_balls()) traversal->add(ball.center);
  Answer answer{.centers = Centers()};
  Neighbor farthest = problem.fixed
                          ? traversal->farthest()
                          : Neighbor{first_center(points.size(), context.options().seed), kInfinity};
  // The largest distance from a chosen point to the center that serves it.
  double detour = 0;
  for (std::size_t chosen = 0; chosen < count && farthest.distance > 0; ++chosen) {
    answer.cut_short = chosen > 0 && context.out_of_time();
    if (answer.cut_short || context.meets_target(stretch(farthest.distance + detour, radius))) return answer;
    const Index point = points[farthest.position];
    const Neighbor site = apart ? nearest_member(*sites, point, detour) : Neighbor();
    answer.centers->push_back({apart ? (*sites)[site.position] : point, 0});
    if (site.distance > detour) {
      detour = std::max(detour, std::min(site.distance, distance_to_fixed(problem, point)));
    }
    traversal->add(point);
    farthest = traversal->farthest();
  }
  if (has_cheap_owners(problem.space()) && !problem.fixed) answer.owners = traversal->owners();
  if (!problem.space().is_metric()) return answer;
  answer.lower_bound = std::max(stretch(farthest.distance, doubled(radius)), stretch(detour, radius));
  answer.factor = apart ? 3 : 2;
  return answer;
}

}  // namespace nukc
