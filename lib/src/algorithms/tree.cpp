#include "algorithms/tree.hpp"

#include <algorithm>

#include "algorithms/ties.hpp"
#include "lp/linear_program.hpp"

namespace nukc {
namespace {

/// Hands the centers that a class has too many to the nearest larger class with unused balls. Returns the
/// number for which there is none.
std::size_t let_larger_balls_stand_in(const std::vector<Balls>& classes, Centers& centers) {
  std::vector<std::size_t> used(classes.size());
  std::size_t extra = 0;
  // The centers come by class, so a larger class has taken its own before it lends.
  for (Center& center : centers) {
    std::size_t lender = center.ball_class;
    while (lender > 0 && used[lender] == classes[lender].count) --lender;
    if (used[lender] == classes[lender].count) {
      ++extra;
    } else {
      ++used[center.ball_class = lender];
    }
  }
  return extra;
}

}  // namespace

CoverageTree::CoverageTree(const Problem& problem, const Coverage& coverage, double top_spacing,
                           const Context& context)
    : problem_(problem), levels_(problem.balls.size()) {
  Clients below = problem.clients;
  std::vector<Index> clients = all_indices(below.size());
  for (std::size_t level = levels_.size(); level-- > 0;) {
    const double spacing = level == 0 ? top_spacing : doubled(problem.balls[level].radius);
    Partition parts = partition_as(level_name(level), below, spacing,
                                   by_coverage(coverage, level + 1, problem.clients, below), context);
    below = contract(below, parts);
    for (const Index representative : parts.representatives) {
      levels_[level].nodes.push_back(clients[representative]);
    }
    levels_[level].weights = below.weights();
    if (level + 1 < levels_.size()) levels_[level + 1].parents = std::move(parts.part_of);
    clients = levels_[level].nodes;
  }
}

CoverageTree::Openings CoverageTree::best_vertex(std::size_t top_count, Context& context) const {
  if (levels_.size() == 1) return {};
  constexpr int kNoColumn = -1;
  LinearProgram lp;
  std::vector<std::vector<int>> columns(levels_.size());
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const Balls& balls = problem_.balls[level];
    const LinearProgram::Entry budget{lp.add_row(static_cast<double>(level == 0 ? top_count : balls.count)),
                                      1};
    for (Index node = 0; node < levels_[level].nodes.size(); ++node) {
      const auto weight = static_cast<double>(levels_[level].weights[node]);
      columns[level].push_back(
          balls.admits(point(level, node)) ? lp.add_column(weight, kInfinity, {&budget, 1}) : kNoColumn);
    }
  }
  for (Index leaf = 0; leaf < levels_.back().nodes.size(); ++leaf) {
    std::vector<LinearProgram::Entry> path;
    Index node = leaf;
    for (std::size_t level = levels_.size(); level-- > 0;) {
      if (columns[level][node] != kNoColumn) path.push_back({columns[level][node], 1});
      if (level > 0) node = levels_[level].parents[node];
    }
    lp.add_row(1, path);
  }
  if (!lp.solve(LinearProgram::Method::primal, context)) {
    throw Undecided("the LP solver missed that zero is feasible");
  }

  Openings openings(levels_.size() - 1);
  for (std::size_t level = 0; level < openings.size(); ++level) {
    for (const int column : columns[level]) {
      openings[level].push_back(column == kNoColumn ? 0 : lp.value(column));
    }
  }
  return openings;
}

CoverageTree::Rounding CoverageTree::round(const Openings& openings, double least) const {
  Rounding rounding;
  std::vector<bool> above;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const auto& [nodes, weights, parents] = levels_[level];
    std::vector<bool> covered(nodes.size());
    for (Index node = 0; node < nodes.size() && level > 0; ++node) covered[node] = above[parents[node]];

    const bool at_leaves = level + 1 == levels_.size();
    const Balls& balls = problem_.balls[level];
    std::size_t opened = 0;
    for (const Index node : by_falling({weights.begin(), weights.end()})) {
      if (covered[node] || weights[node] == 0) continue;
      if (at_leaves ? opened == balls.count || !balls.admits(point(level, node))
                    : openings[level][node] <= least) {
        continue;
      }
      covered[node] = true;
      ++opened;
      rounding.centers.push_back({point(level, node), level});
      rounding.covered += weights[node];
    }
    above = std::move(covered);
  }
  rounding.extra_balls = let_larger_balls_stand_in(problem_.balls, rounding.centers);
  return rounding;
}

CoverageTree::Rounding CoverageTree::round_vertex(std::size_t top_count, Context& context) const {
  // What the simplex method leaves of a zero.
  constexpr double kNoise = 1e-9;
  return round(best_vertex(top_count, context), kNoise);
}

}  // namespace nukc
