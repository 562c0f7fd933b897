#pragma once

// Random instances almost never need a cut or a branch. These put the required weight on the LP's threshold,
// where they do.

#include <functional>

#include "core/probe.hpp"
#include "lp/coverage.hpp"
#include "util/random.hpp"

namespace nukc::test {

/// Holds a cut against every solution of its own problem that meets the second demand, if there is one.
void expect_valid_cut(const Problem& problem, const Cut& cut, const Cut* demand);

/// The most weight that the coverage LP can cover, rounded down.
Weight lp_threshold(Problem problem);

/// Calls `check` with the problem at the LP's threshold and on both sides of the optimum, and with whether it
/// then has a solution.
void at_thresholds(Problem problem, const std::function<void(const Problem&, bool)>& check);

/// Calls `use` with a weighted problem of so many classes, of which each has at most `most_count` balls. Most
/// are clusters within clusters, one level for each class, where the LP gains from opening halves.
void with_layered_problem(std::size_t size, std::size_t classes, std::size_t most_count, Random& random,
                          const std::function<void(const Problem&)>& use);

/// The weight that the centers cover with these radii, whatever their number.
Weight covered_within(Problem problem, const Centers& centers, const std::vector<double>& reaches);

/// The centers above the counts.
std::size_t extra_balls(const Problem& problem, const Centers& centers);

void expect_reached(const Context& context, std::initializer_list<Counter> branches);

}  // namespace nukc::test
