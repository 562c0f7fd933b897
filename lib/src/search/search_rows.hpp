#pragma once

#include "core/partition.hpp"
#include "search/move_scores.hpp"

namespace nukc {

/// Which client stands in each row of a search, and for which others. At first a row stands for its own
/// client alone, and the clients with no row count as covered. Many outliers would swallow such rows. The
/// rows are then the *cells* of a partition of all clients, and a cell is split when its row proves wrong
/// about its members.
class SearchRows {
 public:
  /// `clients` must outlive it.
  explicit SearchRows(const Clients& clients)
      : clients_(clients), row_of_(clients.size(), kNoRow), known_(clients.size()) {}

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] Index client(Index row) const { return rows_[row].client; }
  [[nodiscard]] Weight weight(Index row) const { return rows_[row].weight; }
  [[nodiscard]] bool are_cells() const { return are_cells_; }

  /// For each client, whether a row stands for it.
  [[nodiscard]] const std::vector<bool>& known() const { return known_; }

  /// The row in which a client stands itself.
  [[nodiscard]] std::optional<Index> row_of(Index client) const;

  /// For a client that is not known.
  void add(Index client);

  /// Needs no rows so far.
  void add_cells(const Partition& cells);

  /// Keeps the given rows, in that order. Not for cells.
  void keep_only(std::span<const Index> rows);

  /// Splits each cell that has both members that are among `missed` and members that are not. The new rows
  /// come last. Returns the old rows that have lost weight.
  std::vector<Index> split_cells(std::span<const Served> missed);

 private:
  static constexpr Index kNoRow = std::numeric_limits<Index>::max();

  struct Row {
    Index client;
    Weight weight;
  };

  void move_to(Index client, Index row);

  const Clients& clients_;
  std::vector<Row> rows_;
  std::vector<Index> row_of_;
  std::vector<bool> known_;
  bool are_cells_ = false;
};

}  // namespace nukc
