#pragma once

#include <optional>
#include <vector>

#include "core/context.hpp"
#include "core/partition.hpp"

namespace nukc {

/// Disjoint large balls and disjoint small ones, where no small ball meets two large ones (JRSS, laminar
/// instances). The heaviest choice among them is found exactly, by the dynamic program of the paper's
/// appendix.
class Laminar {
 public:
  /// The balls around all sites of the two classes. Throws Undecided if they are not laminar.
  static Laminar of_balls(const PointSet& clients, const Balls& large, const Balls& small);

  /// The two-level firefighter instance: a large center saves its part of the leaves, a small center one
  /// leaf. Only what its class admits is opened.
  static Laminar of_stars(const PointSet& leaves, const Partition& stars, const Balls& large,
                          const Balls& small);

  struct Choice {
    Weight weight = 0;
    Centers centers;  ///< class 0 for large balls, 1 for small ones
  };

  /// The heaviest choice, in O(n · large · small) time. The table holds the most weight for each pair of
  /// budgets, where the paper's has a further dimension for the weight.
  [[nodiscard]] Choice best(const Clients& clients, std::size_t large, std::size_t small,
                            const Context& context) const;

  /// The centers of best() if they cover `required`.
  [[nodiscard]] std::optional<Centers> cover(const Clients& clients, std::size_t large, std::size_t small,
                                             Weight required, const Context& context) const;

 private:
  struct Group;

  [[nodiscard]] std::vector<Group> weigh(const Clients& clients, std::size_t small) const;

  /// For the trace.
  const char* name_ = "laminar";

  std::vector<Index> large_centers_;
  std::vector<Index> small_centers_;

  // A position in the lists above, or their size for none.
  std::vector<Index> large_of_client_;
  std::vector<Index> small_of_client_;
  std::vector<Index> parent_of_small_;
};

}  // namespace nukc
