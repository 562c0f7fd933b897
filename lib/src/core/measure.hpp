#pragma once

// How the algorithms measure their own centers. What is reported is the verifier's figure.

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// For each client, the least dilation at which a center reaches it; infinite where that is above `limit`.
std::vector<double> stretches(const Problem& problem, const Centers& centers, double limit,
                              const Context& context);

/// The least of `stretches` up to which the clients weigh as much as is required.
double dilation_from(const Problem& problem, const std::vector<double>& stretches);

struct Incumbent {
  Centers centers;
  double dilation;
};

/// A dilation above `limit` is given as infinite.
Incumbent measured(const Problem& problem, Centers centers, double limit, const Context& context);

}  // namespace nukc
