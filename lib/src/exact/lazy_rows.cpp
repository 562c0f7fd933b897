#include "exact/lazy_rows.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {
namespace {

struct LazyParameters {
  /// With fewer rows for each column, the further solves cost more than the smaller LP saves.
  double rows_per_column = 2;

  /// A row joins below the first cover, and may leave above the second. Smaller faults hardly move the bound.
  double short_cover = 0.8;
  double spare_cover = 1.01;

  /// A row waits for the next round if those before it have more than this share of its columns.
  double most_shared = 0.8;
};
constexpr LazyParameters kLazy;

}  // namespace

bool LazyRows::suit(const CoverModel& model) {
  return static_cast<double>(model.row_weights.size()) >
             kLazy.rows_per_column * static_cast<double>(model.columns.size()) &&
         std::ranges::all_of(model.row_weights, [&](Weight weight) { return weight > model.spare; });
}

LazyRows::LazyRows(const CoverModel& model)
    : model_(model), columns_(columns_by_row(model)), cover_(columns_.size()) {}

std::vector<Index> LazyRows::short_rows(std::span<const double> values) {
  std::ranges::fill(cover_, 0);
  for (std::size_t j = 0; j < model_.columns.size(); ++j) {
    if (values[j] <= 0) continue;
    for (const Index row : model_.columns[j].rows) cover_[row] += values[j];
    work_done += model_.columns[j].rows.size();
  }
  std::vector<Index> rows = all_indices(cover_.size());
  std::erase_if(rows, [&](Index row) { return cover_[row] >= kLazy.short_cover; });
  std::ranges::stable_sort(rows, {}, [&](Index row) { return std::pair(cover_[row], columns_[row].size()); });

  std::vector<bool> taken(model_.columns.size());
  std::vector<Index> unlike;
  for (const Index row : rows) {
    const auto shared = std::ranges::count_if(columns_[row], [&](Index j) { return taken[j]; });
    work_done += 20 + columns_[row].size();
    if (static_cast<double>(shared) > kLazy.most_shared * static_cast<double>(columns_[row].size())) continue;
    for (const Index j : columns_[row]) taken[j] = true;
    unlike.push_back(row);
  }
  return unlike;
}

bool LazyRows::has_cover_to_spare(Index row) const { return cover_[row] > kLazy.spare_cover; }

}  // namespace nukc
