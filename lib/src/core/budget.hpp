#pragma once

#include "core/problem.hpp"

namespace nukc {

// The solver makes a *value* least: the dilation, or in a problem with a budget, the count of one class or
// the spare weight. Such a problem has its radii scaled and no fixed balls. Its values are whole numbers,
// which are exact in double precision.

/// Sets the count or the spare weight that the problem's budget names.
void set_budget(Problem& problem, double value);

/// The problem, with no budget, that has a cover at a dilation of 1 if `value` can be reached.
Problem with_budget(Problem problem, double value);

/// The largest value that is better. An infinite budget stays so, and stands for any.
double value_below(const Problem& problem, double value);

/// The lower bound that follows if no solution reaches a value.
double value_above(const Problem& problem, double refuted);

}  // namespace nukc
