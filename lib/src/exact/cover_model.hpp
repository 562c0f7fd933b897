#pragma once

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// A covering problem with one budget for each class, in explicit form.
struct CoverModel {
  struct Column {
    Center center;
    std::vector<Index> rows;  ///< ascending
  };

  std::vector<Column> columns;
  std::vector<Weight> row_weights;
  std::vector<std::size_t> budgets;

  /// The weight that may stay uncovered.
  Weight spare = 0;

  [[nodiscard]] bool must_cover(Index row) const { return row_weights[row] > spare; }
};

/// The model of some clients and all sites. Other clients count as covered, so its refutation holds for the
/// whole problem, whose radii are scaled.
CoverModel build_model(const Problem& problem, const std::vector<Index>& clients, const Context& context);

/// Drops each column that another of its class contains, and each row that is covered along with one that
/// must be, and joins equal rows. The model has a solution after this if it had one before.
void drop_dominated(CoverModel& model, const Context& context);

/// For each row, its columns in ascending order.
std::vector<std::vector<Index>> columns_by_row(const CoverModel& model);

}  // namespace nukc
