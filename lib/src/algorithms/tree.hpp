#pragma once

#include <vector>

#include "core/probe.hpp"
#include "lp/coverage.hpp"

namespace nukc {

/// The firefighter tree of a coverage, with one level for each class: a center at a node covers the weight
/// below it. docs/tree-branch.md has the proofs.
class CoverageTree {
 public:
  struct Level {
    /// Positions among the problem's clients, pairwise more than twice the level's radius apart.
    std::vector<Index> nodes;

    /// For each node, the weight below it, and its parent's position in the level above.
    std::vector<Weight> weights;
    std::vector<Index> parents;
  };

  /// A value for each node, by level. The leaves have none.
  using Openings = std::vector<std::vector<double>>;

  struct Rounding {
    Centers centers;
    Weight covered = 0;

    /// The centers above the counts, after the unused balls of larger classes have stood in.
    std::size_t extra_balls = 0;
  };

  /// Each level is a partition of the one below at twice its radius, and the top one at `top_spacing`.
  /// `problem` must outlive it.
  CoverageTree(const Problem& problem, const Coverage& coverage, double top_spacing, const Context& context);

  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }

  /// A vertex of the tree LP, with `top_count` balls on the top level. At most as many nodes as there are
  /// levels are open in part and leave their path open.
  [[nodiscard]] Openings best_vertex(std::size_t top_count, Context& context) const;

  /// Opens each node with a value above `least` that has no such ancestor, and then the heaviest leaves that
  /// are left.
  [[nodiscard]] Rounding round(const Openings& openings, double least) const;

  /// The rounding of best_vertex(), which has fewer extra balls than there are levels.
  [[nodiscard]] Rounding round_vertex(std::size_t top_count, Context& context) const;

 private:
  [[nodiscard]] Index point(std::size_t level, Index node) const {
    return problem_.clients.point(levels_[level].nodes[node]);
  }

  const Problem& problem_;
  std::vector<Level> levels_;
};

}  // namespace nukc
