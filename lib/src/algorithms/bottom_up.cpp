// Section 3 of JRSS, in the paper's order from the end of this file up. Kept sites make it the core of
// `sharp`.

#include "algorithms/algorithms.hpp"
#include "algorithms/contraction.hpp"
#include "algorithms/round_or_cut.hpp"
#include "algorithms/ties.hpp"
#include "core/laminar.hpp"
#include "core/trace.hpp"

namespace nukc {
namespace {

/// The best solution among those whose large balls all touch a root, but for one guessed ball in the paper's
/// form. A ball that touches a root lies within twice its radius of it, and those doubled balls are laminar.
/// Leaves outside them stay loose: the paper attaches them to any root, which does not cover them.
Verdict laminar_rounding(const Problem& contracted, const SharedPoints& roots, bool guess, Context& context) {
  const Balls& large = contracted.balls[kLarge];
  const Balls& small = contracted.balls[kSmall];
  const Laminar laminar = Laminar::of_balls(
      contracted.clients.points(), {doubled(large.radius), large.count, large.admitted(roots)}, small);
  const auto solve = [&](const Clients& clients, std::size_t large_count, Weight required) {
    return laminar.cover(clients, large_count, small.count, required, context);
  };
  if (guess) return with_one_guess(contracted, large.sites->points(), solve, context);
  Verdict verdict = solve(contracted.clients, large.count, contracted.required);
  if (verdict) context.count(Counter::laminar_roundings);
  return verdict;
}

/// One round of the 4-approximation for contracted instances.
Rounded round_contracted(const Problem& contracted, const Coverage& coverage, bool guess, Context& context) {
  const Clients& leaves = contracted.clients;
  const Balls& large = contracted.balls[kLarge];
  const Partition stars = partition_as("L1", leaves, doubled(doubled(large.radius)),
                                       by_coverage(coverage, 1, leaves, leaves), context);
  if (auto cut =
          broken_packing_cut(contracted, coverage, {stars.representatives, all_indices(leaves.size())})) {
    return std::move(*cut);
  }

  // The paper's k_1 − 2 leaves one ball to guess. The firefighter case holds up to k_1 − 1: see
  // docs/sharp.md.
  Cut few_on_roots =
      count_cut(stars.representatives, kLarge, static_cast<Weight>(large.count) - (guess ? 2 : 1));
  if (is_firefighter_case(contracted, coverage, few_on_roots, "laminar", context)) {
    return firefighter_rounding(contracted, leaves, stars, context);
  }

  if (Verdict verdict =
          laminar_rounding(contracted, contract(leaves, stars).shared_points(), guess, context)) {
    return std::move(*verdict);
  }
  return CountedCut{std::move(few_on_roots), Counter::inner_cuts};
}

Verdict solve_contracted(const Problem& contracted, bool guess, Context& context) {
  const TracedInstance traced("contracted", contracted, context);
  LpStart start;
  const auto round = [&](const Coverage& coverage) {
    return round_contracted(contracted, coverage, guess, context);
  };
  return round_or_cut(contracted, round, start, context);
}

/// Each part shrinks to its representative, and the small balls to radius 0.
Problem contracted_problem(const Problem& problem, const Clients& leaves, Sites sites) {
  Problem contracted{leaves, problem.balls, problem.required};
  Balls& large = contracted.balls[kLarge];
  Balls& small = contracted.balls[kSmall];
  if (sites == Sites::moved && !large.apart) {
    large = {doubled(large.radius), large.count, leaves.shared_points()};
  }
  small = {0, small.count, small.admitted(leaves.shared_points()), small.apart};
  return contracted;
}

Verdict solve_bottom_up(const Problem& any, Sites sites, Context& context) {
  return with_two_classes(any, context, [&](const Problem& problem, Context&) {
    const auto inner = [&](const Clients& leaves) {
      return solve_contracted(contracted_problem(problem, leaves, sites), sites == Sites::moved, context);
    };
    return by_contraction(problem, {doubled(problem.balls[kSmall].radius), inner}, context.lp_start, context);
  });
}

}  // namespace

Verdict bottom_up(const Problem& problem, Context& context) {
  return solve_bottom_up(problem, Sites::moved, context);
}

Verdict sharp_bottom_up(const Problem& problem, Context& context) {
  return solve_bottom_up(problem, Sites::kept, context);
}

}  // namespace nukc
