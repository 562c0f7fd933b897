#pragma once

#include "core/measure.hpp"

namespace nukc {

struct Start {
  Incumbent incumbent{{}, std::numeric_limits<double>::infinity()};

  /// True on every input; infinite if no finite dilation exists.
  double lower_bound = 0;

  /// Points that lie far apart, or on the rim of a ball: the first working set of clients.
  std::vector<Index> hard_points;
};

/// A solution and a bound at once, by farthest-first traversal and recentering. On a metric its dilation is
/// finite if any is. A problem with a budget gets a greedy cover instead. With no time left, it returns what
/// it has.
Start first_solution(const Problem& problem, const Context& context);

/// `centers` and the balls that they leave unused, by falling radius, each at the client that is farthest
/// from all centers so far. With a budget, each goes where it covers the most.
Centers filled(const Problem& problem, Centers centers, const Context& context);

/// A start from given centers, and with no bound: it spends the balls that they leave unused.
Start completed(const Problem& problem, Centers centers, const Context& context);

}  // namespace nukc
