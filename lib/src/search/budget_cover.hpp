#pragma once

#include "core/measure.hpp"

namespace nukc {

// For a problem with a budget.

/// Adds balls to `centers`, each where it covers the most weight that is left, and gives the budget that they
/// use. A count is infinite if the balls of the other classes leave too much that its class cannot reach.
Incumbent budget_cover(const Problem& problem, Centers centers, const Context& context);

/// The clients that the class whose count is the budget cannot reach, for the other classes to cover. Some
/// count has a solution if and only if this problem has one at a dilation of 1.
Problem beyond_the_budget(const Problem& problem, const Context& context);

/// Takes balls of a class away until its count is kept, each time the one that is missed least.
Centers without_the_least_useful(const Problem& problem, std::size_t ball_class, Centers centers,
                                 const Context& context);

}  // namespace nukc
