#pragma once

// `--net`: probes on a weighted net of the clients. docs/algorithms.md has the proof.

#include <functional>

#include "core/probe.hpp"

namespace nukc {

/// Runs `probe` on a net whose radius δ is `fineness` times the smallest positive radius, with all positive
/// radii widened by 2δ. Its refutations stand, and its balls cover the clients once they grow by δ.
Probe on_a_net(Probe probe, double fineness);

/// The problem that on_a_net() hands to its probe.
Problem net_problem(const Problem& problem, double fineness, Context& context);

/// The factor of on_a_net(): the worst from the probe's worst, and that for a problem's radii.
inline double factor_on_a_net(double factor, double fineness) {
  return factor * (1 + 2 * fineness) + fineness;
}
double factor_on_a_net(const Problem& problem, const std::function<double(const Problem&)>& factor_for,
                       double fineness);

/// Bounds from a farthest-first traversal, and small steps between them, since a probe far below the optimum
/// would meet a needlessly fine net.
Bracket bracket_for_a_net(const Problem& problem, const Context& context);

}  // namespace nukc
