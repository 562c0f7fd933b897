#pragma once

#include <functional>
#include <variant>

#include "core/partition.hpp"
#include "core/probe.hpp"
#include "lp/coverage.hpp"

namespace nukc {

// What the round-or-cut algorithms share.

inline constexpr std::size_t kLarge = 0;
inline constexpr std::size_t kSmall = 1;

/// A cut, and the counter that it goes under.
struct CountedCut {
  Cut cut;
  Counter kind;
};

using Rounded = std::variant<Centers, CountedCut>;

/// Lets the run's master propose coverages to `round` until that gives centers, or its cuts leave none.
/// With a second `demand`, the cuts need only hold for the solutions that meet it too.
Verdict round_or_cut(const Problem& problem, const std::function<Rounded(const Coverage&)>& round,
                     LpStart& start, Context& context, const Cut* demand = nullptr);

/// cov_class(clients) <= limit.
Cut count_cut(const std::vector<Index>& clients, std::size_t ball_class, Weight limit);

/// The sum of w(v)·cov(v) over the representatives is at most m − 1, where w(v) is the weight of v's part.
/// The paper's strict "< m" would cut nothing off.
Cut contraction_cut(const Problem& problem, const Partition& parts, const Clients& contracted);

/// Twice the masters' own tolerance, so that a cut which they have met never counts as broken.
inline double cut_tolerance(const Problem& problem) { return 2 * coverage_tolerance(problem.clients); }

/// Whether `coverage` breaks the cut by more than that.
bool breaks(const Problem& problem, const Coverage& coverage, const Cut& cut);

/// Whether the roots carry so little coverage that firefighter_rounding() succeeds. `otherwise` names the
/// other case in the trace.
bool is_firefighter_case(const Problem& problem, const Coverage& coverage, const Cut& few_on_roots,
                         std::string_view otherwise, const Context& context);

/// `spread` has for each class some clients that are pairwise more than twice its radius apart. One ball
/// covers at most one of them, so their coverage is at most the count. The simplex master implies these cuts;
/// the ellipsoid master must be told.
std::optional<CountedCut> broken_packing_cut(const Problem& problem, const Coverage& coverage,
                                             const std::vector<std::vector<Index>>& spread);

/// The solution that the CGK lemma promises where the roots carry little coverage: the best choice in the
/// stars.
Centers firefighter_rounding(const Problem& problem, const Clients& leaves, const Partition& stars,
                             Context& context);

/// Runs a probe for two classes on a problem with one, as the small class beside no large balls.
Verdict with_two_classes(const Problem& problem, Context& context, const Probe& probe);

/// Tries `solve` with all large balls, and then for each of `guesses` with a large ball placed there and one
/// ball fewer: solve(clients, large balls, required weight). The paper has no case without a guess, which k_1
/// = 0 needs.
using GuessedSolver = std::function<Verdict(const Clients&, std::size_t, Weight)>;
Verdict with_one_guess(const Problem& problem, const std::vector<Index>& guesses, const GuessedSolver& solve,
                       Context& context);

}  // namespace nukc
