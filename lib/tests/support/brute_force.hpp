#pragma once

// Truth by enumeration, from Metric::distance alone, for up to 32 clients.

#include <cstdint>
#include <functional>
#include <vector>

#include "core/problem.hpp"

namespace nukc::test {

using Mask = std::uint32_t;

/// The clients that one class can cover together, for every choice of its centers. Radii are taken as they
/// are.
std::vector<Mask> all_unions(const Problem& problem, std::size_t ball_class);

Weight weight_of(const Clients& clients, Mask mask);

/// The most weight that any choice of centers covers.
Weight most_covered(const Problem& problem);

/// The weight that `centers` cover with radii `factor` times as large. Fails the test if they break a budget.
Weight covered_by(const Problem& problem, const Centers& centers, double factor);

/// With scaled radii, and with no weight on the clients that a fixed ball then reaches.
Problem at_dilation(const Problem& problem, double dilation);

/// The least dilation; infinite if there is none.
double optimum(const Instance& instance);
double optimum(const Problem& problem);

/// All finite quotients of a distance and a radius, and 0, ascending.
std::vector<double> all_dilations(const Instance& instance);

}  // namespace nukc::test
