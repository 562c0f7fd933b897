// The algorithm of Chakrabarty and Negahbani, reconstructed from the account of it in JRSS.

#include "algorithms/algorithms.hpp"
#include "algorithms/round_or_cut.hpp"
#include "algorithms/ties.hpp"
#include "core/laminar.hpp"
#include "core/trace.hpp"

namespace nukc {
namespace {

/// The leaves that a large site reaches come first, so that all leaves of one large ball fall into one star.
/// Without that order the cut below would be invalid.
Priority reached_first(const Clients& leaves, const Balls& large, Priority priority) {
  priority.first.resize(leaves.size());
  for (const Index site : large.sites->points()) {
    leaves.points().for_each_within(site, large.radius, [&](Index leaf) { priority.first[leaf] = true; });
  }
  return priority;
}

Partition into_leaves(const Problem& problem, const Coverage& coverage, const Context& context) {
  const Clients& clients = problem.clients;
  return partition_as("L2", clients, doubled(problem.balls[kSmall].radius),
                      by_coverage(coverage, 2, clients, clients), context);
}

/// One round on an instance whose large sites are pairwise more than four large radii apart.
Rounded round_well_separated(const Problem& problem, const Coverage& coverage, Context& context) {
  const Balls& large = problem.balls[kLarge];
  const Balls& small = problem.balls[kSmall];
  const Partition parts = into_leaves(problem, coverage, context);
  const Clients leaves = contract(problem.clients, parts);
  const Partition stars =
      partition_as("L1", leaves, doubled(large.radius),
                   reached_first(leaves, large, by_coverage(coverage, 1, problem.clients, leaves)), context);
  const Laminar firefighter = Laminar::of_stars(leaves.points(), stars, large, small);
  if (Verdict verdict = firefighter.cover(leaves, large.count, small.count, problem.required, context)) {
    return std::move(*verdict);
  }
  return CountedCut{contraction_cut(problem, parts, leaves), Counter::inner_cuts};
}

/// Succeeds if some solution has all its large balls but one touching a root.
Verdict solve_on_roots(const Problem& problem, const SharedPoints& roots, Context& context) {
  const Balls& original = problem.balls[kLarge];
  const SharedPoints sites = original.admitted(roots);
  LpStart start;
  const auto solve = [&](const Clients& clients, std::size_t large_count, Weight required) {
    const Balls large{doubled(original.radius), large_count, sites, original.apart};
    const Problem separated{clients, {large, problem.balls[kSmall]}, required};
    const TracedInstance traced("well-separated", separated, context);
    const auto round = [&](const Coverage& coverage) {
      return round_well_separated(separated, coverage, context);
    };
    return round_or_cut(separated, round, start, context);
  };
  return with_one_guess(problem, original.sites->points(), solve, context);
}

/// One round of the outer layer.
Rounded round_by_separation(const Problem& problem, const Coverage& coverage, Context& context) {
  const Balls& large = problem.balls[kLarge];
  const Partition parts = into_leaves(problem, coverage, context);
  const Clients leaves = contract(problem.clients, parts);
  const Partition stars = partition_as("L1", leaves, doubled(doubled(doubled(large.radius))),
                                       by_coverage(coverage, 1, problem.clients, leaves), context);
  std::vector<Index> roots = stars.representatives;
  for (Index& root : roots) root = parts.representatives[root];
  if (auto cut = broken_packing_cut(problem, coverage, {roots, parts.representatives})) {
    return std::move(*cut);
  }

  Cut few_on_roots = count_cut(roots, kLarge, static_cast<Weight>(large.count) - 2);
  if (is_firefighter_case(problem, coverage, few_on_roots, "well-separated", context)) {
    return firefighter_rounding(problem, leaves, stars, context);
  }

  if (Verdict verdict = solve_on_roots(problem, contract(leaves, stars).shared_points(), context)) {
    return std::move(*verdict);
  }
  return CountedCut{std::move(few_on_roots), Counter::outer_cuts};
}

}  // namespace

Verdict top_down(const Problem& problem, Context& context) {
  return with_two_classes(problem, context, [&](const Problem& two, Context&) {
    const auto round = [&](const Coverage& coverage) { return round_by_separation(two, coverage, context); };
    return round_or_cut(two, round, context.lp_start, context);
  });
}

}  // namespace nukc
