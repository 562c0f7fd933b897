#pragma once

#include "core/context.hpp"

namespace nukc {

/// A quick lower bound on a problem's budget, from the clients that no site reaches and from some of which no
/// ball holds two. `greedy` is what budget_cover() has used.
double least_budget(const Problem& problem, double greedy, const Context& context);

}  // namespace nukc
