#pragma once

#include <span>

#include "exact/cover_model.hpp"

namespace nukc {

/// The rows of a model with far more rows than columns. Few of them are tight at once, so its LP takes one
/// only while a solution needs it.
class LazyRows {
 public:
  /// Whether that pays, and every row must be covered.
  static bool suit(const CoverModel& model);

  /// `model` must outlive it.
  explicit LazyRows(const CoverModel& model);

  [[nodiscard]] const std::vector<Index>& columns_of(Index row) const { return columns_[row]; }

  /// Measures the cover that these values of the columns give each row. Returns some of the rows that are
  /// short, no two much alike; none only if no row is clearly short.
  std::vector<Index> short_rows(std::span<const double> values);

  /// At the last measure.
  [[nodiscard]] bool has_cover_to_spare(Index row) const;

 private:
  const CoverModel& model_;
  std::vector<std::vector<Index>> columns_;
  std::vector<double> cover_;
};

}  // namespace nukc
