// docs/tree-branch.md has the proof.

#include <algorithm>

#include "algorithms/algorithms.hpp"
#include "algorithms/merging.hpp"
#include "algorithms/tree.hpp"
#include "core/trace.hpp"
#include "lp/coverage_lp.hpp"

namespace nukc {
namespace {

CoverageTree::Openings coverages_above_the_leaves(const CoverageTree& tree, const Coverage& coverage) {
  CoverageTree::Openings values(tree.levels().size() - 1);
  for (std::size_t level = 0; level < values.size(); ++level) {
    for (const Index client : tree.levels()[level].nodes) {
      values[level].push_back(coverage.by_class[level][client]);
    }
  }
  return values;
}

/// On the highest level with a fractional coverage, the node with the most weight in doubt.
std::optional<Center> node_to_branch_on(const Problem& problem, const CoverageTree& tree,
                                        const CoverageTree::Openings& values) {
  for (std::size_t level = 0; level < values.size(); ++level) {
    std::optional<Center> best;
    double most = 0;
    for (Index node = 0; node < values[level].size(); ++node) {
      const double value = values[level][node];
      const double doubt =
          std::min(value, 1 - value) * static_cast<double>(tree.levels()[level].weights[node] + 1);
      if (doubt <= most || problem.balls[level].count == 0) continue;
      most = doubt;
      best = {problem.clients.point(tree.levels()[level].nodes[node]), level};
    }
    if (best) return best;
  }
  return std::nullopt;
}

/// What is left if a ball of the level holds the node, and so lies within twice its radius of it.
Problem with_ball_at(Problem problem, const Center& node) {
  Balls& balls = problem.balls[node.ball_class];
  const Weight spare = problem.spare();
  problem.clients = problem.clients.without_ball(node.point, doubled(balls.radius));
  problem.required = problem.clients.total() - spare;
  --balls.count;
  return problem;
}

void drop_sites_that_hold(const Center& node, Problem& problem) {
  Balls& balls = problem.balls[node.ball_class];
  std::vector<Index> sites = balls.sites->points();
  constexpr Index kDropped = std::numeric_limits<Index>::max();
  balls.sites->for_each_within(node.point, balls.radius, [&](Index site) { sites[site] = kDropped; });
  if (std::erase(sites, kDropped) == 0) throw Undecided("the LP covers a point that no site holds");
  balls.sites = make_points(problem.space(), std::move(sites));
}

Verdict search_below(Problem problem, Context& context);

Verdict search_with_ball_at(const Problem& problem, const Center& node, Context& context) {
  if (context.trace) context.trace->take_case("ball", node);
  Problem rest = with_ball_at(problem, node);
  const TracedInstance traced("branch", rest, context);
  return search_below(std::move(rest), context);
}

/// The calls go into the branch that opens a ball, and the loop into the one that does not.
Verdict search_below(Problem problem, Context& context) {
  if (problem.required <= 0) return Centers();
  while (const std::optional<Coverage> coverage = CoverageLp(problem, context.lp_start, context).propose()) {
    const CoverageTree tree(problem, *coverage, doubled(problem.balls.front().radius), context);
    const auto will_do = [&](const CoverageTree::Rounding& rounding, Counter counter) {
      const bool good =
          rounding.covered >= problem.required && rounding.extra_balls <= context.options().extra_balls;
      if (good) context.count(counter);
      if (context.trace) {
        context.trace->rounding(counter == Counter::tree_roundings ? "tree" : "whole", rounding.centers,
                                rounding.covered, problem.required);
      }
      return good;
    };
    CoverageTree::Rounding rounding = tree.round_vertex(problem.balls.front().count, context);
    if (will_do(rounding, Counter::tree_roundings)) return std::move(rounding.centers);

    // This cannot fail if all coverages above the leaves are whole.
    const CoverageTree::Openings values = coverages_above_the_leaves(tree, *coverage);
    rounding = tree.round(values, 0.5);
    if (will_do(rounding, Counter::whole_roundings)) return std::move(rounding.centers);

    const std::optional<Center> node = node_to_branch_on(problem, tree, values);
    if (!node) throw Undecided("the tree fell short of the LP's coverage");
    context.count(Counter::branches);
    if (Verdict verdict = search_with_ball_at(problem, *node, context)) {
      verdict->push_back(*node);
      return verdict;
    }
    if (context.trace) context.trace->take_case("no-ball", *node);
    drop_sites_that_hold(*node, problem);
  }
  return std::nullopt;
}

}  // namespace

Verdict unmerged_tree_branch(const Problem& problem, Context& context) {
  return search_below(problem, context);
}

Verdict tree_branch(const Problem& problem, Context& context) {
  const Merging merging = least_merging(problem);
  const Probe probe = problem.spare() > 0
                          ? unmerged_tree_branch
                          : compress(unmerged_tree_branch, Sites::kept, merging.allowances(merging.factor()));
  return merging.solve(probe, context);
}

double tree_factor(const Problem& problem) { return least_merging(problem).factor(); }

}  // namespace nukc
