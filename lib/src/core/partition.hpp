#pragma once

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// Clients grouped around representatives.
struct Partition {
  /// Positions among the clients, ascending.
  std::vector<Index> representatives;

  /// For each client, the position of its representative in `representatives`.
  std::vector<Index> part_of;

  [[nodiscard]] std::size_t size() const { return representatives.size(); }
};

/// Algorithm HS of JRSS: the first remaining client in `order` takes all remaining ones within `radius`, so
/// that representatives are pairwise more than `radius` apart.
Partition partition(const PointSet& clients, const std::vector<Index>& order, double radius,
                    const Context& context);

/// The same in input order: algorithm RadiiCompression of JRSS.
Partition partition(const PointSet& clients, double radius, const Context& context);

/// Positions by falling value; equals keep their order.
std::vector<Index> by_falling(const std::vector<double>& values);

/// The representatives, each with the weight of its part.
Clients contract(const Clients& clients, const Partition& parts);

/// The positions of the heaviest clients that a class admits: as many as it has balls, or all if there are
/// fewer.
std::vector<Index> heaviest(const Clients& clients, const Balls& balls);

/// A partition at twice the smallest radius, whose representatives each need a smallest ball of their own if
/// no larger one holds them. They weigh 1, or more than the smallest balls number if that class does not
/// admit them. So the larger balls of a solution without outliers leave at most that number of weight.
Clients compressed(const Problem& problem, const Partition& parts);

}  // namespace nukc
