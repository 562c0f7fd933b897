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

Start traverse_from(const Problem& problem, Centers centers, const Context& context) {
  const PointSet& points = problem.clients.points();
  const bool from_nothing = centers.empty();
  const std::unique_ptr<Traversal> traversal = points.index().traverse();
  std::vector<std::size_t> used(problem.balls.size());
  bool in_time = true;
  for (const Center& center : centers) {
    ++used[center.ball_class];
    if (in_time = in_time && !context.out_of_time(); in_time) traversal->add(center.point);
  }
  const auto add_farthest = [&] {
    const Index point = points[traversal->farthest().position];
    traversal->add(point);
    in_time = !context.out_of_time();
    return point;
  };
  for (std::size_t i = 0; i < used.size(); ++i) {
    for (; used[i] < problem.balls[i].count && in_time; ++used[i]) centers.push_back({add_farthest(), i});
  }

  // Every point is this near a center, which spares the measure most distances.
  const double radius = in_time ? traversal->farthest().distance : kInfinity;
  const double limit = radius == 0 ? 0 : stretch(radius, problem.balls.back().radius);
  Start start{{std::move(centers), kInfinity}};
  if (!in_time) return start;
  start.incumbent.dilation = dilation_from(problem, stretches(problem, start.incumbent.centers, limit));

  // Among one more point than there are balls and outliers, two share a ball.
  constexpr Weight kMostOutliersWorthIt = 100;
  if (!from_nothing || !problem.space().is_metric() || problem.spare() > kMostOutliersWorthIt) return start;
  for (Weight i = 0; i < problem.spare() && in_time; ++i) add_farthest();
  if (in_time)
    start.lower_bound = stretch(traversal->farthest().distance, doubled(problem.balls.front().radius));
  return start;
}

}  // namespace

Start farthest_first_start(const Problem& problem, Centers centers, const Context& context) {
  Start start = traverse_from(problem, std::move(centers), context);
  if (start.incumbent.dilation < kInfinity || start.lower_bound == kInfinity || !problem.space().is_metric())
    return start;
  try {
    context.check_time();
    std::optional<Centers> reaching = reach_the_components(problem, context);
    if (!reaching) return {start.incumbent, kInfinity};
    start.incumbent = traverse_from(problem, std::move(*reaching), context).incumbent;
  } catch (const OutOfTime&) {
    return start;
  }
  return start;
}

}  // namespace nukc
