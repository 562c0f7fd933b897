#pragma once

#include "algorithms/registry.hpp"
#include "nukc/solve.hpp"

namespace nukc {

/// solve() for an algorithm that need not be in the registry, with options that have been checked.
Result solve_with(const Instance& instance, const Algorithm& algorithm, Context& context);

}  // namespace nukc
