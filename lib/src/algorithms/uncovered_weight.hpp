#pragma once

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// The weight of the clients that no ball holds yet. It is kept by slot with running sums, so that weighing a
/// ball takes a look only at the clients near its boundary.
class UncoveredWeight {
 public:
  /// `clients` must outlive it.
  explicit UncoveredWeight(const Clients& clients);

  [[nodiscard]] Weight total() const { return before_.back(); }
  [[nodiscard]] Weight within(Index center, double radius) const;

  void cover(Index center, double radius);

  /// Again and again, takes the site whose ball holds the most uncovered weight, the first of equals, and
  /// covers all within `covered_radius` of it. Ends with the count, or once at most `enough` is uncovered.
  std::vector<Index> cover_heaviest(const Balls& balls, double covered_radius, Weight enough,
                                    const Context& context);

 private:
  void sum_up();

  const PointSet& points_;
  std::vector<Weight> weights_;
  std::vector<Weight> before_;
};

}  // namespace nukc
