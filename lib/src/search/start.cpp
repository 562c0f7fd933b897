#include "search/start.hpp"

#include "core/laminar.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

/// Which balls go into which component of a metric, if some finite dilation exists. Components are stars: a
/// ball with a radius saves one whole, and a ball of radius 0 saves the copies of one point.
std::optional<Centers> reach_the_components(const Problem& problem, const Context& context) {
  const Clients places = contract(problem.clients, partition(problem.clients.points(), 0, context));
  const Partition components = partition(places.points(), reach(1, kInfinity), context);
  std::array<std::vector<std::size_t>, 2> classes;
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    std::vector<std::size_t>& list = classes[problem.balls[i].radius > 0 ? 0 : 1];
    list.insert(list.begin(), problem.balls[i].count, i);
  }
  std::optional<Centers> centers =
      Laminar::of_stars(places.points(), components)
          .cover(places, classes[0].size(), classes[1].size(), problem.required, context);
  if (!centers) return centers;
  for (Center& center : *centers) {
    std::vector<std::size_t>& list = classes[center.ball_class];
    center.ball_class = list.back();
    list.pop_back();
  }
  return centers;
}

/// Fills in `start` as it goes, so that it holds centers whenever time runs out.
void traverse_from(const Problem& problem, Start& start, const Context& context) {
  const PointSet& points = problem.clients.points();
  Centers& centers = start.incumbent.centers;
  const bool from_nothing = centers.empty();
  const std::unique_ptr<Traversal> traversal = points.index().traverse();
  const auto add = [&](Index point) {
    context.check_time();
    traversal->add(point);
  };
  const auto farthest = [&] { return points[traversal->farthest().position]; };
  std::vector<std::size_t> used(problem.balls.size());
  for (const Center& center : centers) {
    ++used[center.ball_class];
    add(center.point);
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    for (; used[i] < problem.balls[i].count; ++used[i]) {
      add(centers.emplace_back(Center{farthest(), i}).point);
    }
  }
  // Every point is this near a center, which spares the measure most distances.
  const double limit = stretch(traversal->farthest().distance, problem.balls.back().radius);
  start.incumbent = measured(problem, centers, limit, context);

  // Among one more point than there are balls and outliers, two share a ball.
  constexpr Weight kMostOutliersWorthIt = 100;
  if (!from_nothing || !problem.space().is_metric() || problem.spare() > kMostOutliersWorthIt) return;
  for (Weight i = 0; i < problem.spare(); ++i) add(farthest());
  start.lower_bound = stretch(traversal->farthest().distance, doubled(problem.balls.front().radius));
}

}  // namespace

Start farthest_first_start(const Problem& problem, Centers centers, const Context& context) {
  Start start{{std::move(centers), kInfinity}};
  try {
    traverse_from(problem, start, context);
    if (start.incumbent.dilation < kInfinity || !problem.space().is_metric()) return start;
    std::optional<Centers> reaching = reach_the_components(problem, context);
    if (!reaching) return {start.incumbent, kInfinity};
    start.incumbent.centers = std::move(*reaching);
    traverse_from(problem, start, context);
    return start;
  } catch (const OutOfTime&) {
    return start;
  }
}

}  // namespace nukc
