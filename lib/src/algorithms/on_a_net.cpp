#include "algorithms/on_a_net.hpp"

#include <algorithm>

#include "core/partition.hpp"
#include "core/trace.hpp"
#include "cover/evaluator.hpp"
#include "cover/net.hpp"

namespace nukc {
namespace {

/// The classes with a positive radius as one: the smallest of those radii, or 0, and the summed count.
Balls positive_balls(const Problem& problem) {
  Balls all;
  for (const Balls& balls : problem.balls) {
    if (balls.radius > 0) all = {balls.radius, all.count + balls.count};
  }
  return all;
}

Problem widened_by(Problem problem, double net_radius) {
  for (Balls& balls : problem.balls) {
    if (balls.radius == 0) continue;
    const double own = std::exchange(balls.radius, widen(balls.radius + 2 * net_radius));
    balls.widening = balls.radius - own;
  }
  return problem;
}

/// Lets the LP of this net start from the cells that mattered in the last.
void carry_over(LpStart& start, const PointSet& points, const Partition& cells) {
  const auto to_net = [&](Index& point) {
    if (const auto position = points.position_of(point)) {
      point = points[cells.representatives[cells.part_of[*position]]];
    }
  };
  for (Index& client : start.clients) to_net(client);
  for (Center& center : start.centers) to_net(center.point);
}

/// A ball of radius 0 takes one place and not its cell. So each cell keeps as many of its heaviest places as
/// there are such balls, which become their `sites`, and one more place carries the rest of its weight. The
/// cells have half the radius, since any point of one may now stand for any other.
Clients net_with_places(const Problem& problem, double net_radius, SharedPoints& sites,
                        const Context& context) {
  const Clients places = contract(problem.clients, partition(problem.clients.points(), 0, context));
  const Partition cells = partition(places.points(), net_radius / 2, context);
  std::vector<std::size_t> room(cells.size(), problem.total_count() - positive_balls(problem).count);
  std::vector<std::optional<Index>> carriers(cells.size());
  std::vector<Weight> weights(places.size());
  std::vector<Index> kept;
  for (const Index place : by_falling({places.weights().begin(), places.weights().end()})) {
    const Index cell = cells.part_of[place];
    const bool keep = room[cell] > 0 && problem.balls.back().admits(places.point(place));
    if (keep) {
      --room[cell];
      kept.push_back(places.point(place));
    } else if (!carriers[cell]) {
      carriers[cell] = place;
    }
    weights[keep ? place : carriers[cell].value()] += places.weight(place);
  }
  sites = make_points(problem.space(), std::move(kept));
  std::vector<Index> points;
  for (Index place = 0; place < places.size(); ++place) {
    if (weights[place] > 0) points.push_back(places.point(place));
  }
  std::erase(weights, 0);
  return {make_points(problem.space(), std::move(points)), std::move(weights)};
}

/// A net of the sites. It takes in the clients' net where every client was a site.
SharedPoints net_of_sites(const Problem& problem, const Clients& net, double net_radius,
                          const Context& context) {
  const Balls& balls = problem.balls.front();
  if (balls.sites == problem.clients.shared_points()) return net.shared_points();
  std::vector<Index> points = balls.apart ? std::vector<Index>() : net.points().points();
  for (const Index site : partition(*balls.sites, net_radius, context).representatives) {
    points.push_back((*balls.sites)[site]);
  }
  return make_points(problem.space(), std::move(points));
}

}  // namespace

Problem net_problem(const Problem& problem, double fineness, Context& context) {
  const double net_radius = fineness * positive_balls(problem).radius;
  if (net_radius == 0) return problem;
  Problem net = widened_by(problem, net_radius);
  SharedPoints places;
  if (problem.balls.back().radius == 0) {
    net.clients = net_with_places(problem, net_radius, places, context);
  } else {
    const Partition cells = partition(problem.clients.points(), net_radius, context);
    net.clients = contract(problem.clients, cells);
    carry_over(context.lp_start, problem.clients.points(), cells);
  }
  const SharedPoints sites = net_of_sites(problem, net.clients, net_radius, context);
  for (Balls& balls : net.balls) {
    balls.sites = balls.radius > 0 ? sites : places;
    balls.apart = balls.apart || balls.radius == 0;
  }
  return net;
}

Probe on_a_net(Probe probe, double fineness) {
  return [probe = std::move(probe), fineness](const Problem& problem, Context& context) {
    if (fineness * positive_balls(problem).radius == 0) return probe(problem, context);
    const Problem net = net_problem(problem, fineness, context);
    const TracedInstance traced("net", net, context);
    Verdict verdict = probe(net, context);
    if (verdict) move_to_sites(problem, *verdict);
    return verdict;
  };
}

double factor_on_a_net(const Problem& problem, const std::function<double(const Problem&)>& factor_for,
                       double fineness) {
  const double net_radius = fineness * positive_balls(problem).radius;
  return net_radius == 0 ? factor_for(problem) : factor_for(widened_by(problem, net_radius)) + fineness;
}

Bracket bracket_for_a_net(const Problem& problem, const Context& context) {
  // A net in the plane grows by about half with each such step.
  constexpr double kStep = 1.25;
  // The lower end needs a further point for each outlier, and with many it is costly and weak.
  constexpr std::size_t kMostOutliers = 1000;
  Bracket bracket{.step = kStep};
  const Balls positive = positive_balls(problem);
  if (positive.count == 0) return bracket;
  Net traversal = net_from_fixed(problem, context);
  const std::size_t fixed = traversal.points().size();
  traversal.grow_to(fixed + positive.count, context);
  bracket.start = stretch(traversal.spacing(), positive.radius);
  if (problem.space().is_metric() && problem.most_outliers() <= kMostOutliers) {
    // One ball must hold two of the next point and these, or a fixed ball one.
    traversal.grow_to(fixed + problem.total_count() + problem.most_outliers(), context);
    if (traversal.spacing() < kInfinity) bracket.lower_bound = problem.dilation_to_join(traversal.spacing());
  }
  if (const double least = bound_from_sites(problem, context); least < kInfinity) {
    bracket.lower_bound = std::max(bracket.lower_bound, least);
    bracket.start += least;
  }
  return bracket;
}

}  // namespace nukc
