#include "core/partition.hpp"

#include <algorithm>
#include <limits>

namespace nukc {

Partition partition(const PointSet& clients, const std::vector<Index>& order, double radius,
                    const Context& context) {
  constexpr Index kRemaining = std::numeric_limits<Index>::max();
  std::vector<Index> taken_by(clients.size(), kRemaining);
  Partition parts;
  for (const Index first : order) {
    if (taken_by[first] != kRemaining) continue;
    context.check_time();
    parts.representatives.push_back(first);
    clients.for_each_within(clients[first], radius, [&](Index client) {
      if (taken_by[client] == kRemaining) taken_by[client] = first;
    });
  }
  std::ranges::sort(parts.representatives);
  parts.part_of.resize(clients.size());
  for (Index part = 0; part < parts.size(); ++part) parts.part_of[parts.representatives[part]] = part;
  for (Index client = 0; client < clients.size(); ++client) {
    parts.part_of[client] = parts.part_of[taken_by[client]];
  }
  return parts;
}

Partition partition(const PointSet& clients, double radius, const Context& context) {
  return partition(clients, all_indices(clients.size()), radius, context);
}

std::vector<Index> by_falling(const std::vector<double>& values) {
  std::vector<Index> order = all_indices(values.size());
  std::ranges::stable_sort(order, [&](Index a, Index b) { return values[a] > values[b]; });
  return order;
}

Clients contract(const Clients& clients, const Partition& parts) {
  if (parts.size() == clients.size()) return clients;
  std::vector<Index> points;
  points.reserve(parts.size());
  for (const Index representative : parts.representatives) points.push_back(clients.point(representative));
  std::vector<Weight> weights(parts.size());
  for (Index client = 0; client < clients.size(); ++client) {
    weights[parts.part_of[client]] += clients.weight(client);
  }
  return {make_points(clients.points().space(), std::move(points)), std::move(weights)};
}

std::vector<Index> heaviest(const Clients& clients, const Balls& balls) {
  std::vector<Index> chosen;
  for (const Index client : by_falling({clients.weights().begin(), clients.weights().end()})) {
    if (chosen.size() == balls.count) break;
    if (balls.admits(clients.point(client))) chosen.push_back(client);
  }
  return chosen;
}

Clients compressed(const Problem& problem, const Partition& parts) {
  const Balls& smallest = problem.balls.back();
  const SharedPoints kept = contract(problem.clients, parts).shared_points();
  std::vector<Weight> weights;
  weights.reserve(kept->size());
  for (const Index point : kept->points()) {
    weights.push_back(smallest.admits(point) ? 1 : static_cast<Weight>(smallest.count) + 1);
  }
  return {kept, std::move(weights)};
}

}  // namespace nukc
