#include "exact/net.hpp"

#include <algorithm>

#include "util/numbers.hpp"

namespace nukc {

Problem Net::relax(Problem problem) const {
  problem.required = clients.total() - problem.spare();
  problem.clients = clients;
  if (margin > 0) {
    for (Balls& balls : problem.balls) balls.radius = widen(balls.radius + margin);
  }
  return problem;
}

std::optional<Net> NetBuilder::grow_to(std::size_t size) {
  constexpr std::size_t kMostTakenWhole = 2000;
  const Clients& all = problem_.clients;
  if (all.size() <= std::max(kMostTakenWhole, 2 * size)) return Net{all};

  if (!traversal_) traversal_ = all.points().index().traverse();
  const Neighbor farthest = traversal_->farthest();
  if (points_.size() < size && farthest.distance > 0) {
    traversal_->add(points_.emplace_back(all.point(farthest.position)));
    return std::nullopt;
  }

  const SharedPoints members = make_points(problem_.space(), points_);
  const bool few_outliers = 20 * problem_.spare() <= static_cast<Weight>(members->size());
  if (few_outliers || !problem_.space().is_metric() || farthest.distance == kInfinity) {
    return Net{Clients(members)};
  }

  std::vector<Index> positions(points_.size());
  std::ranges::transform(points_, positions.begin(),
                         [&](Index point) { return members->position_of(point).value(); });
  std::vector<Weight> weights(points_.size());
  const std::vector<Index> owners = traversal_->owners();
  for (Index client = 0; client < all.size(); ++client) {
    weights[positions[owners[client]]] += all.weight(client);
  }
  return Net{{members, std::move(weights)}, farthest.distance};
}

}  // namespace nukc
