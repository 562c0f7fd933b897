#include "exact/cover_model.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "util/work.hpp"

namespace nukc {
namespace {

using IndexLists = std::vector<std::vector<Index>>;

/// Sets over a small universe, as bits, with the sets that hold each element.
class SetFamily {
 public:
  explicit SetFamily(std::size_t universe)
      : words_((universe + 63) / 64), holders_(universe), probe_(words_) {}

  /// Adds a set that is not empty, unless one that is here contains it. Says whether it did.
  bool add_unless_contained(const std::vector<Index>& set) {
    std::ranges::fill(probe_, 0);
    Index rarest = set.front();
    for (const Index element : set) {
      probe_[element / 64] |= std::uint64_t{1} << (element % 64);
      if (holders_[element].size() < holders_[rarest].size()) rarest = element;
    }
    const std::size_t first = set.front() / 64;
    const std::size_t last = set.back() / 64;
    work_done += 2 * set.size() + 4 * holders_[rarest].size() + words_;
    for (const Index other : holders_[rarest]) {
      std::size_t word = first;
      while (word <= last && (probe_[word] & ~bits_[other * words_ + word]) == 0) ++word;
      if (word > last) return false;
    }
    const auto added = static_cast<Index>(bits_.size() / words_);
    if (bits_.size() + words_ > bits_.capacity()) require_memory(16.0 * bits_.size(), "the covering model");
    bits_.insert(bits_.end(), probe_.begin(), probe_.end());
    for (const Index element : set) holders_[element].push_back(added);
    return true;
  }

 private:
  std::size_t words_;
  IndexLists holders_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint64_t> probe_;
};

void drop_contained_columns(CoverModel& model, const Context& context) {
  std::erase_if(model.columns, [](const CoverModel::Column& column) { return column.rows.empty(); });
  std::ranges::stable_sort(model.columns, std::greater(),
                           [](const CoverModel::Column& column) { return column.rows.size(); });
  std::vector families(model.budgets.size(), SetFamily(model.row_weights.size()));
  std::vector<CoverModel::Column> kept;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    if (j % 64 == 0) context.check_time();
    CoverModel::Column& column = model.columns[j];
    if (families[column.center.ball_class].add_unless_contained(column.rows)) {
      kept.push_back(std::move(column));
    }
  }
  model.columns = std::move(kept);
}

/// Sets the weight of each row that need not stay to 0.
void clear_implied_rows(CoverModel& model, const Context& context) {
  const IndexLists columns = columns_by_row(model);
  std::vector<Index> order = all_indices(columns.size());
  std::ranges::stable_sort(order, [&](Index a, Index b) {
    return columns[a].size() != columns[b].size() ? columns[a].size() < columns[b].size()
                                                  : columns[a] < columns[b];
  });
  // For each column, the rows that must be covered and have it last; a row that implies another has all its
  // columns there.
  IndexLists stay_by_last(model.columns.size());
  std::vector<Index> stamp(model.columns.size(), std::numeric_limits<Index>::max());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Index row = order[i];
    if (i > 0 && columns[order[i - 1]] == columns[row]) {
      model.row_weights[row] += std::exchange(model.row_weights[order[i - 1]], 0);
      if (!columns[row].empty()) std::erase(stay_by_last[columns[row].back()], order[i - 1]);
    }
    if (i % 16 == 0) context.check_time();
    for (const Index column : columns[row]) stamp[column] = row;
    const auto implies = [&](Index other) {
      work_done += 10;
      // From the end: the smallest columns are the likeliest to be missing.
      return std::all_of(columns[other].rbegin(), columns[other].rend(),
                         [&](Index j) { return stamp[j] == row; });
    };
    if (std::ranges::any_of(columns[row],
                            [&](Index j) { return std::ranges::any_of(stay_by_last[j], implies); })) {
      model.row_weights[row] = 0;
    } else if (!columns[row].empty() && model.must_cover(row)) {
      stay_by_last[columns[row].back()].push_back(row);
    }
  }
}

/// False if there were none.
bool drop_weightless_rows(CoverModel& model) {
  std::vector<Index> renumbered(model.row_weights.size());
  Index kept = 0;
  for (Index row = 0; row < renumbered.size(); ++row) {
    renumbered[row] = kept;
    kept += model.row_weights[row] > 0 ? 1 : 0;
  }
  if (kept == renumbered.size()) return false;
  for (CoverModel::Column& column : model.columns) {
    std::erase_if(column.rows, [&](Index row) { return model.row_weights[row] == 0; });
    for (Index& row : column.rows) row = renumbered[row];
  }
  std::erase(model.row_weights, 0);
  return true;
}

void fill_by_client(std::span<CoverModel::Column> columns, const Clients& all,
                    const std::vector<Index>& clients, const Balls& balls, const Context& context) {
  std::size_t entries = 0;
  for (Index row = 0; row < clients.size(); ++row) {
    context.check_time();
    if (row == clients.size() / 8) require_memory(8.0 * 2 * sizeof(Index) * entries, "the covering model");
    balls.sites->for_each_within(all.point(clients[row]), balls.radius, [&](Index site) {
      columns[site].rows.push_back(row);
      ++entries;
    });
  }
  work_done += 6 * entries;
}

void fill_by_site(std::span<CoverModel::Column> columns, const Clients& all,
                  const std::vector<Index>& clients, const Balls& balls, const Context& context) {
  constexpr Index kNoRow = std::numeric_limits<Index>::max();
  std::vector<Index> row_of(all.size(), kNoRow);
  for (Index row = 0; row < clients.size(); ++row) row_of[clients[row]] = row;
  std::size_t entries = 0;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    context.check_time();
    if (j == columns.size() / 8) require_memory(8.0 * 2 * sizeof(Index) * entries, "the covering model");
    std::vector<Index>& rows = columns[j].rows;
    all.points().for_each_within(columns[j].center.point, balls.radius, [&](Index client) {
      if (row_of[client] != kNoRow) rows.push_back(row_of[client]);
    });
    std::ranges::sort(rows);
    entries += rows.size();
  }
  work_done += 20 * entries;
}

}  // namespace

IndexLists columns_by_row(const CoverModel& model) {
  IndexLists lists(model.row_weights.size());
  for (Index j = 0; j < model.columns.size(); ++j) {
    for (const Index row : model.columns[j].rows) lists[row].push_back(j);
    work_done += 4 * model.columns[j].rows.size();
  }
  return lists;
}

CoverModel build_model(const Problem& problem, const std::vector<Index>& clients, const Context& context) {
  CoverModel model{.spare = problem.spare()};
  for (const Index client : clients) model.row_weights.push_back(problem.clients.weight(client));
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    const Balls& balls = problem.balls[i];
    model.budgets.push_back(balls.count);
    if (balls.count == 0) continue;
    const std::size_t first = model.columns.size();
    require_memory(2.0 * sizeof(CoverModel::Column) * (first + balls.sites->size()), "the covering model");
    for (const Index site : balls.sites->points()) model.columns.push_back({{site, i}});
    const std::span<CoverModel::Column> columns = std::span(model.columns).subspan(first);
    // Each ball may be a search of a graph, so the side with fewer of them asks.
    const bool by_site = 2 * clients.size() > problem.clients.size() && 2 * columns.size() < clients.size();
    (by_site ? fill_by_site : fill_by_client)(columns, problem.clients, clients, balls, context);
  }
  return model;
}

void drop_dominated(CoverModel& model, const Context& context) {
  drop_weightless_rows(model);
  do {
    drop_contained_columns(model, context);
    clear_implied_rows(model, context);
  } while (drop_weightless_rows(model));
}

}  // namespace nukc
