// The main loop of `sharp` for three radii with outliers. docs/sharp-four-radii.md has the proof.

#include "algorithms/algorithms.hpp"
#include "algorithms/round_or_cut.hpp"
#include "algorithms/separated.hpp"
#include "algorithms/tree.hpp"
#include "core/trace.hpp"

namespace nukc {
namespace {

/// Succeeds if some solution has all its large balls but one on a root.
Verdict solve_near_roots(const Problem& problem, const PointSet& roots, Context& context) {
  const Balls& large = problem.balls[kLarge];
  std::vector<Index> near;
  std::vector<Index> others;
  for (const Index site : large.sites->points()) {
    context.check_time();
    (roots.hits(site, large.radius).size() > 0 ? near : others).push_back(site);
  }
  Problem separated = problem;
  separated.balls[kLarge].sites = make_points(problem.space(), std::move(near));
  const auto solve = [&](const Clients& clients, std::size_t large_count, Weight required) {
    separated.clients = clients;
    separated.balls[kLarge].count = large_count;
    separated.required = required;
    const TracedInstance traced("well-separated", separated, context);
    return solve_separated(separated, roots, context);
  };
  return with_one_guess(problem, others, solve, context);
}

Rounded round_three_radii(const Problem& problem, const Coverage& coverage, Context& context) {
  const CoverageTree tree(problem, coverage, doubled(group_radius(problem)), context);
  const std::vector<CoverageTree::Level>& levels = tree.levels();
  if (auto cut = broken_packing_cut(problem, coverage, {levels[0].nodes, levels[1].nodes, levels[2].nodes})) {
    return std::move(*cut);
  }
  const auto will_do = [&](const CoverageTree::Rounding& rounding) {
    if (context.trace) context.trace->rounding("tree", rounding.centers, rounding.covered, problem.required);
    return rounding.covered >= problem.required && rounding.extra_balls == 0;
  };
  const std::size_t large_count = problem.balls[kLarge].count;
  if (CoverageTree::Rounding rounding = tree.round_vertex(large_count, context); will_do(rounding)) {
    context.count(Counter::tree_roundings);
    return std::move(rounding.centers);
  }

  // Three levels can need two extra balls, and spare large ones stand in for those.
  constexpr std::size_t kSpare = 2;
  Cut few_on_roots = count_cut(levels[0].nodes, kLarge, static_cast<Weight>(large_count) - Weight{kSpare});
  if (is_firefighter_case(problem, coverage, few_on_roots, "well-separated", context)) {
    CoverageTree::Rounding rounding = tree.round_vertex(large_count - kSpare, context);
    if (!will_do(rounding)) throw Undecided("the tree fell short of the master's coverage");
    context.count(Counter::firefighter_roundings);
    return std::move(rounding.centers);
  }

  std::vector<Index> roots = levels[0].nodes;
  for (Index& root : roots) root = problem.clients.point(root);
  if (Verdict verdict = solve_near_roots(problem, PointSet(problem.space(), std::move(roots)), context)) {
    return std::move(*verdict);
  }
  return CountedCut{std::move(few_on_roots), Counter::outer_cuts};
}

}  // namespace

Verdict sharp_three_radii(const Problem& problem, Context& context) {
  const auto round = [&](const Coverage& coverage) { return round_three_radii(problem, coverage, context); };
  return round_or_cut(problem, round, context.lp_start, context);
}

}  // namespace nukc
