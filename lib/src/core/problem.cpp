#include "core/problem.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "util/monotone.hpp"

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

Problem Problem::scaled(double dilation) const {
  Problem result = *this;
  for (Balls& kind : result.balls) kind.radius = reach(kind.radius, dilation);
  return result;
}

Problem Problem::moved_to(const Space& other) const {
  std::map<SharedPoints, SharedPoints> twins;
  const auto twin_of = [&](const SharedPoints& points) {
    SharedPoints& twin = twins[points];
    if (!twin) twin = make_points(other, points->points());
    return twin;
  };
  Problem result{{twin_of(clients.shared_points()), clients.weights()}, balls, required};
  for (Balls& kind : result.balls) kind.sites = twin_of(kind.sites);
  return result;
}

std::size_t Problem::total_count() const {
  std::size_t total = 0;
  for (const Balls& kind : balls) total += kind.count;
  return total;
}

double reach(double radius, double dilation) {
  if (radius == 0 || dilation == 0) return 0;
  // Far above every finite distance, yet small enough to be doubled a few times.
  constexpr double kFarthest = std::numeric_limits<double>::max() / 64;
  return std::min(kFarthest,
                  largest_within([&](double d) { return d / radius; }, dilation, radius * dilation));
}

}  // namespace nukc
