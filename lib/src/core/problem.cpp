#include "core/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/context.hpp"
#include "util/monotone.hpp"
#include "util/numbers.hpp"

namespace nukc {

Clients::Clients(SharedPoints points, std::vector<Weight> weights)
    : points_(std::move(points)),
      weights_(std::make_shared<std::vector<Weight>>(std::move(weights))),
      total_(std::reduce(weights_->begin(), weights_->end())) {}

Clients Clients::without_ball(Index center, double radius) const {
  std::vector<Weight> left = weights();
  points_->for_each_within(center, radius, [&](Index client) { left[client] = 0; });
  return {points_, std::move(left)};
}

Clients Clients::only(const std::function<bool(Index)>& keeps) const {
  std::vector<Index> kept;
  std::vector<Weight> kept_weights;
  for (Index client = 0; client < size(); ++client) {
    if (!keeps(client)) continue;
    kept.push_back(point(client));
    kept_weights.push_back(weight(client));
  }
  if (kept.size() == size()) return *this;
  return {make_points(points_->space(), std::move(kept)), std::move(kept_weights)};
}

Clients Clients::with_weightless(std::vector<Index> points) const {
  std::erase_if(points, [&](Index point) { return points_->position_of(point).has_value(); });
  if (points.empty()) return *this;
  points.insert(points.end(), points_->points().begin(), points_->points().end());
  const SharedPoints all = make_points(points_->space(), std::move(points));
  std::vector<Weight> weights(all->size());
  for (Index client = 0; client < size(); ++client) {
    weights[all->position_of(point(client)).value()] = weight(client);
  }
  return {all, std::move(weights)};
}

FixedBalls::FixedBalls(std::vector<Ball> given, const PointSet& clients)
    : balls(std::move(given)), stretches(clients.space().size(), kInfinity) {
  std::ranges::stable_sort(balls, std::greater(), &Ball::radius);
  largest_radius = balls.front().radius;
  std::vector<Served> served;
  clients.index().survey()->worse_than(balls, -1, served, [] {});
  for (const Served& client : served) stretches[clients[client.position]] = client.stretch;
}

SharedPoints Balls::admitted(const SharedPoints& points) const {
  if (!apart) return points;
  std::vector<Index> kept = points->points();
  std::erase_if(kept, [&](Index point) { return !admits(point); });
  return make_points(points->space(), std::move(kept));
}

Problem Problem::scaled(double dilation) const {
  Problem result = *this;
  for (Balls& kind : result.balls) kind.radius = reach(kind.radius, dilation);
  return result;
}

std::optional<Problem> Problem::beyond_fixed(double dilation) const {
  if (!fixed) return *this;
  const auto is_missed = [&](Index client) { return fixed_stretch(clients.point(client)) > dilation; };
  Weight missed = 0;
  for (Index client = 0; client < clients.size(); ++client) {
    missed += is_missed(client) ? clients.weight(client) : 0;
  }
  if (missed <= spare()) return std::nullopt;
  return Problem{clients.only(is_missed), balls, missed - spare(), grain};
}

double Problem::most_widened() const {
  double most = 1;
  for (const Balls& kind : balls) most = std::max(most, ratio_of(kind.radius, kind.own_radius()));
  return most;
}

std::vector<double> Problem::all_radii() const {
  std::vector<double> radii;
  radii.reserve(balls.size());
  for (const Balls& kind : balls) radii.push_back(kind.radius);
  for (const Ball& ball : fixed_balls()) {
    if (radii.empty() || radii.back() != ball.radius) radii.push_back(ball.radius);
  }
  return radii;
}

double Problem::dilation_to_join(double spacing) const {
  return stretch(spacing, std::max(doubled(balls.front().radius), fixed ? fixed->largest_radius : 0));
}

double Problem::least_dilation_above(double refuted) const {
  const double next = std::nextafter(refuted, kInfinity);
  if (!space().has_whole_distances()) return next;
  double least = kInfinity;
  for (const double radius : all_radii()) {
    if (radius > 0) least = std::min(least, (std::floor(reach(radius, refuted)) + 1) / radius);
  }
  // Beyond 2^53 adding 1 is lost to rounding, and the quotient is then no more than `refuted`.
  return least < kInfinity ? std::max(next, least) : next;
}

std::size_t Problem::total_count() const {
  std::size_t total = 0;
  for (const Balls& kind : balls) total += kind.count;
  return total;
}

bool Problem::has_slow_balls() const {
  constexpr std::size_t kManyPointsPerBall = 2000;
  constexpr std::size_t kManyPoints = 50000;
  return space().has_costly_distances() && !space().has_two_sides() &&
         space().size() > std::max(kManyPoints, kManyPointsPerBall * total_count());
}

void move_to_sites(const Problem& problem, Centers& centers) {
  for (Center& center : centers) {
    const Balls& balls = problem.balls[center.ball_class];
    if (!balls.apart) continue;
    // A merged or doubled class may have admitted the center from further away than its radius.
    const Neighbor site = nearest_member(*balls.sites, center.point, balls.radius);
    if (site.distance == kInfinity) throw Undecided("a center has no way to a site");
    center.point = (*balls.sites)[site.position];
  }
}

double reach(double radius, double dilation) {
  if (radius == 0 || dilation == 0) return 0;
  // Far above every finite distance, yet small enough to be doubled a few times.
  constexpr double kFarthest = std::numeric_limits<double>::max() / 64;
  return std::min(kFarthest,
                  largest_within([&](double d) { return d / radius; }, dilation, radius * dilation));
}

}  // namespace nukc
