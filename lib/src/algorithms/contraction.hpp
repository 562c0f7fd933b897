#pragma once

#include <functional>

#include "core/probe.hpp"

namespace nukc {

/// A weight to be covered among some clients.
struct Demand {
  Clients clients;
  Weight required = 0;
};

/// One use of by_contraction().
struct Contraction {
  /// Of the partition.
  double radius = 0;

  /// Solves the problem with the representatives, each with the weight of its part, in place of the clients.
  std::function<Verdict(const Clients&)> inner;

  /// What its cuts are counted as.
  Counter cuts = Counter::outer_cuts;

  /// A second demand, on other points, which `inner` must meet too.
  const Demand* other = nullptr;
};

/// The outer step of bottom-up. A master proposes coverages, and `inner` gets the partition by falling
/// coverage. Its centers are returned as they are, and cover the demand once they grow by the partition's
/// radius. After its refutation no solution covers the required weight of these representatives, which cuts
/// the proposal off.
Verdict by_contraction(const Problem& problem, const Contraction& contraction, LpStart& start,
                       Context& context);

}  // namespace nukc
