#pragma once

#include "core/probe.hpp"

namespace nukc {

/// The radius of a root's group. Roots must be pairwise more than doubled() of it apart.
inline double group_radius(const Problem& problem) {
  return widen(doubled(problem.balls[0].radius) + doubled(problem.balls[1].radius));
}

/// Three radii with outliers, where every large site is within the large radius of one of `roots`. Its balls
/// reach 2·r_1 + 6·r_2 + 2·r_3, 4·r_2 + 2·r_3 and 2·r_3. docs/sharp-four-radii.md has the proof.
Verdict solve_separated(const Problem& problem, const PointSet& roots, Context& context);

}  // namespace nukc
