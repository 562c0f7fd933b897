#include "search/search_rows.hpp"

#include <algorithm>
#include <utility>

#include "util/work.hpp"

namespace nukc {

std::optional<Index> SearchRows::row_of(Index client) const {
  const Index row = row_of_[client];
  return row != kNoRow && rows_[row].client == client ? std::optional(row) : std::nullopt;
}

void SearchRows::add(Index client) {
  row_of_[client] = static_cast<Index>(rows_.size());
  known_[client] = true;
  rows_.push_back({client, clients_.weight(client)});
}

void SearchRows::add_cells(const Partition& cells) {
  are_cells_ = true;
  row_of_ = cells.part_of;
  known_.assign(known_.size(), true);
  for (const Index client : cells.representatives) rows_.push_back({client, 0});
  for (Index client = 0; client < row_of_.size(); ++client) {
    rows_[row_of_[client]].weight += clients_.weight(client);
  }
  work_done += 3 * row_of_.size();
}

void SearchRows::keep_only(std::span<const Index> rows) {
  const std::vector<Row> before = std::exchange(rows_, {});
  for (const Row& row : before) {
    row_of_[row.client] = kNoRow;
    known_[row.client] = false;
  }
  for (const Index row : rows) add(before[row].client);
}

void SearchRows::move_to(Index client, Index row) {
  rows_[row_of_[client]].weight -= clients_.weight(client);
  rows_[row].weight += clients_.weight(client);
  row_of_[client] = row;
}

std::vector<Index> SearchRows::split_cells(std::span<const Served> missed) {
  std::vector<Served> worst_first(missed.begin(), missed.end());
  std::ranges::stable_sort(worst_first, std::greater(), &Served::stretch);
  std::vector<bool> is_missed(row_of_.size());
  for (const Served& member : missed) is_missed[member.position] = true;

  // The members that fare otherwise than their row's own client leave, and the first of them gets the new
  // row.
  std::vector<Index> split_into(rows_.size(), kNoRow);
  std::vector<Index> split;
  const auto leave = [&](Index client) {
    const Index row = row_of_[client];
    if (split_into[row] == kNoRow) {
      split_into[row] = static_cast<Index>(rows_.size());
      rows_.push_back({client, 0});
      split.push_back(row);
    }
    move_to(client, split_into[row]);
  };
  std::vector<bool> row_is_missed(rows_.size());
  for (Index row = 0; row < rows_.size(); ++row) row_is_missed[row] = is_missed[rows_[row].client];
  for (Index client = 0; client < row_of_.size(); ++client) {
    if (row_is_missed[row_of_[client]] && !is_missed[client]) leave(client);
  }
  for (const Served& member : worst_first) {
    if (!row_is_missed[row_of_[member.position]]) leave(member.position);
  }
  work_done += row_of_.size() + 60 * missed.size() + 3 * rows_.size();
  return split;
}

}  // namespace nukc
