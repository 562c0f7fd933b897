#pragma once

// The algorithms' rounding, with the radii of its partitions left free. Nothing is promised of its centers,
// which must be measured.

#include <vector>

#include "core/partition.hpp"
#include "lp/coverage.hpp"

namespace nukc {

/// Where the algorithms' roundings differ.
struct RoundingKind {
  /// Without outliers, the smallest balls go to the leaves that the others serve worst, as in compression.
  bool compresses = false;

  /// The leaves then go to the greedy algorithm for outliers, and not to a further partition.
  bool greedy = false;
};

class FreeRounding {
 public:
  /// What one rounding is free to choose.
  struct Choices {
    /// Of the partition on the level of each class.
    std::vector<double> radii;

    /// Those of the LP, with any positive values. Among equal coverages, the largest opening goes first.
    std::vector<Opening> openings;
  };

  /// `problem` is the probe's, and `lp` the solution of its outermost LP, or null.
  FreeRounding(const Problem& problem, const LpSolution* lp, RoundingKind kind, const Context& context);

  /// The representatives of a partition of the clients at the last radius. It is most of a rounding's work.
  [[nodiscard]] Clients leaves(const Choices& choices, const Context& context) const;

  /// Partitions the leaves at the radius before the last, their representatives at the one before, and so on.
  /// Then it opens the nodes of that tree with the most weight. The centers have not yet moved to sites.
  [[nodiscard]] Centers round(const Clients& leaves, const Choices& choices, const Context& context) const;

 private:
  /// The order of the clients on one level, but for the openings.
  struct Level {
    /// How many of the LP's classes count.
    std::size_t lp_classes = 0;

    /// By client. Those that tie have the same value, and it is empty if all do.
    std::vector<double> coverage;
    std::vector<Index> order;

    /// Each client's place in `order`.
    std::vector<Index> rank;
  };

  /// Of `nodes`, which are some of the clients.
  [[nodiscard]] std::vector<Index> order_on(std::size_t level, const Clients& nodes,
                                            const Choices& choices) const;
  [[nodiscard]] Partition partition_on(std::size_t level, const Clients& nodes, const Choices& choices,
                                       const Context& context) const;

  /// On the levels of the first `classes` classes, of which `lowest` is the last.
  [[nodiscard]] Centers round_tree(const Clients& lowest, std::size_t classes, const Choices& choices,
                                   const Context& context) const;
  [[nodiscard]] Centers round_compressed(const Clients& leaves, const Choices& choices,
                                         const Context& context) const;

  /// With the sites that the LP opens as further clients of weight 0, so that they can be representatives.
  Problem problem_;
  RoundingKind kind_;
  std::vector<Level> levels_;
};

}  // namespace nukc
