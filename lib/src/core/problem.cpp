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

double Problem::least_dilation_above(double refuted) const {
  const double next = std::nextafter(refuted, kInfinity);
  if (!space().has_whole_distances()) return next;
  double least = kInfinity;
  for (const Balls& kind : balls) {
    if (kind.radius > 0) least = std::min(least, (std::floor(reach(kind.radius, refuted)) + 1) / kind.radius);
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
  return space().has_costly_distances() &&
         space().size() > std::max(kManyPoints, kManyPointsPerBall * total_count());
}

void move_to_sites(const Problem& problem, Centers& centers) {
  std::vector<Neighbor> near;
  for (Center& center : centers) {
    const Balls& balls = problem.balls[center.ball_class];
    if (!balls.apart || balls.sites->position_of(center.point)) continue;
    balls.sites->index().neighbors(center.point, balls.radius, near);
    // A merged or doubled class has admitted the center from further away.
    if (near.empty()) balls.sites->index().neighbors(center.point, kInfinity, near);
    if (near.empty()) throw Undecided("a center has no way to a site");
    const auto by_distance = [](const Neighbor& site) { return std::pair(site.distance, site.position); };
    center.point = (*balls.sites)[std::ranges::min(near, {}, by_distance).position];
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
