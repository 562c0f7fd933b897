#pragma once

// The order in which a partition takes its clients: what the proof asks for, and then `--ties`.

#include <string>
#include <vector>

#include "core/partition.hpp"
#include "lp/coverage.hpp"

namespace nukc {

/// What a proof asks of a partition's order.
struct Priority {
  /// By client, and larger values go first. Empty where any order will do.
  std::vector<double> coverage;

  /// The LP solution at hand, if any. For Ties::opening, its openings of the first `classes` classes count.
  const Coverage* lp = nullptr;
  std::size_t classes = 0;

  /// If not empty, the clients that are marked here go before all others.
  std::vector<bool> first;
};

/// By falling cov_1 + … + cov_i, for i = `classes`. `lp` is about `all`, and `some` are among those.
Priority by_coverage(const Coverage& lp, std::size_t classes, const Clients& all, const Clients& some);

/// The coverages of the clients, where those that differ by rounding alone have been made equal.
std::vector<double> tied(std::vector<double> coverage, const Clients& clients);

/// For each client, the sum of the openings of the first `classes` classes there. One at a site that is none
/// of the clients counts at the nearest, which is first looked for within `radius`.
std::vector<double> openings_at(const Clients& clients, const std::vector<Opening>& openings,
                                std::size_t classes, double radius);

/// The order for a partition at `radius`, with the run's rule for ties.
std::vector<Index> order_of(const Clients& clients, double radius, const Priority& priority,
                            const Context& context);

/// A partition that goes into the trace, under the paper's name for its representatives.
Partition partition_in_order(std::string_view name, const Clients& clients, double radius,
                             const std::vector<Index>& order, const Context& context);

/// The same in the order of order_of().
Partition partition_as(std::string_view name, const Clients& clients, double radius, const Priority& priority,
                       const Context& context);

/// The name of the representatives on the level of a class: L1, L2 and so on.
std::string level_name(std::size_t ball_class);

}  // namespace nukc
