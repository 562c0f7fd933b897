#pragma once

// The approximation algorithms, each defined in the file of its name. docs/paper-map.md ties them to the
// paper.

#include "core/probe.hpp"

namespace nukc {

/// Where a reduction leaves the candidate centers of its smaller problem.
enum class Sites : std::uint8_t {
  /// On the remaining clients, as in JRSS. Moving the optimal centers there doubles the radii.
  moved,
  /// Where they were, as in `sharp`.
  kept,
};

/// One radius, factor 2: each next center is the point farthest from those so far. The centers and the last
/// farthest point are pairwise at least the final radius apart, so half of it is a lower bound. It goes on
/// from the fixed centers, which must have that radius. With sites apart each center moves to its nearest
/// site. The longest such way is a lower bound too, and the factor is 3.
Answer gonzalez(const Problem& problem, Context& context);

/// One radius, factor 2: more than k points that are pairwise more than 2r apart refute.
Verdict hochbaum_shmoys(const Problem& problem, Context& context);

/// One radius with outliers, factor 3: k times, take the r-ball with the most uncovered weight and cover its
/// 3r-ball.
Verdict outliers_greedy(const Problem& problem, Context& context);

/// One radius with outliers, factor 2: partition by falling LP coverage, and open the k heaviest parts.
Verdict outliers_lp(const Problem& problem, Context& context);

/// Two radii, factor 1 + √5: round the LP through a two-level firefighter instance, or merge close radii.
Verdict cgk(const Problem& problem, Context& context);

/// Two radii with outliers, factor 10: contract around the small radius, then separate the large balls.
Verdict bottom_up(const Problem& problem, Context& context);

/// The same with all sites kept and no guess. Its balls reach 4·r_1 + 2·r_2 and 2·r_2.
Verdict sharp_bottom_up(const Problem& problem, Context& context);

/// Two radii with outliers, factor 10: separate the large balls, then contract around the small radius.
Verdict top_down(const Problem& problem, Context& context);

/// t radii without outliers from a probe of factor a for t − 1 radii with outliers. The factor is 2a + 2 with
/// moved sites; with kept sites each of the inner probe's balls grows by 2·r_t. If the inner probe's classes
/// have unequal factors, `allowances` must say how far the balls of each may reach in the end.
Probe compress(Probe robust, Sites sites = Sites::moved, std::vector<double> allowances = {});

/// The last step of compress(): gives the smallest balls to the clients of `reduced` that the larger ones
/// serve worst. Where the classes reach unequal multiples of their radii, a point with a small stretch can
/// still have a part that lies beyond every allowance. Those points come first.
void add_smallest_balls(const Problem& reduced, const Balls& smallest, const std::vector<double>& allowances,
                        Centers& centers, const Context& context);

/// Three radii with outliers. Its balls reach 4·r_1 + 6·r_2 + 2·r_3, 4·r_2 + 2·r_3 and 2·r_3.
Verdict sharp_three_radii(const Problem& problem, Context& context);

/// Up to four radii, or three with outliers: the best merging of close radii, solved with all sites kept.
Verdict sharp(const Problem& problem, Context& context);

/// The factor of sharp() for these radii, and the largest over all radii of so many classes.
double sharp_factor(const Problem& problem);
double worst_sharp_factor(std::size_t classes, bool outliers);

/// The same with sites apart, for which the factor with the most classes is not derived.
std::optional<double> worst_sharp_factor_apart(std::size_t classes, bool outliers);

/// Any number of radii with outliers: round the LP on a tree, and branch while that takes more extra balls
/// than the options allow. The balls of class i reach 2·(r_i + … + r_t).
Verdict unmerged_tree_branch(const Problem& problem, Context& context);

/// The same on the best merging of close radii, and after compression if there are no outliers.
Verdict tree_branch(const Problem& problem, Context& context);

/// The factor of tree_branch() for these radii.
double tree_factor(const Problem& problem);

}  // namespace nukc
