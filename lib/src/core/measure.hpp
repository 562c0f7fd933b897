#pragma once

// How the algorithms measure their own centers. What is reported is the verifier's figure.

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// For each client, the least dilation at which a center reaches it; infinite where that is above `limit`.
std::vector<double> stretches(const Problem& problem, const Centers& centers, double limit,
                              const Context& context);

using WeightedStretch = std::pair<double, Weight>;

/// The worst stretch that remains when the worst ones, of a weight up to `spare`, are left out; 0 if none
/// does.
double worst_beyond(std::vector<WeightedStretch> clients, Weight spare);

struct Incumbent {
  Centers centers;

  /// In a problem with a budget, the budget that they use.
  double dilation;
};

/// A dilation above `limit` is given as infinite.
Incumbent measured(const Problem& problem, Centers centers, double limit, const Context& context);

}  // namespace nukc
