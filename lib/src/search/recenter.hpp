#pragma once

#include "cover/evaluator.hpp"

namespace nukc {

/// The points that one ball is to cover.
using Cluster = std::vector<Index>;

/// For each of `count` balls, the clients that it serves best, outliers aside. `served` lists all clients.
std::vector<Cluster> clusters_of(const Problem& problem, std::size_t count, const Evaluation& served);

struct Recentered {
  Centers centers;

  /// For each ball, the distance from its center to the farthest point of its cluster.
  std::vector<double> radii;

  /// The points that decided the new centers.
  std::vector<Index> rims;
};

/// Moves each ball to a site from which the farthest point of its cluster is as near as it can find. No
/// point is further than `limit` from its present center.
Recentered recenter(const Problem& problem, Centers centers, std::span<const Cluster> clusters, double limit,
                    const Context& context);

}  // namespace nukc
