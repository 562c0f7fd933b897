#include "search/cover_lists.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {

CoverLists::CoverLists(const Problem& problem, double dilation) : problem_(problem) {
  for (const Balls& balls : problem.balls) {
    classes_.push_back(
        {reach(balls.radius, dilation), {}, std::vector<std::vector<Index>>(balls.sites->size())});
  }
}

Index CoverLists::add_row(Index client) {
  constexpr double kBytesPerEntry = 20;
  if (entries_ > checked_entries_) {
    require_memory(kBytesPerEntry * static_cast<double>(entries_), "the search's lists");
    checked_entries_ = 2 * entries_;
  }
  const auto row = static_cast<Index>(clients_.size());
  clients_.push_back(client);
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    OfClass& lists = classes_[i];
    problem_.balls[i].sites->index().neighbors(problem_.clients.point(client), lists.reach, near_);
    Row& added = lists.rows.emplace_back();
    added.sites.reserve(near_.size());
    added.distances.reserve(near_.size());
    for (const auto [site, distance] : near_) {
      added.sites.push_back(site);
      added.distances.push_back(distance);
      added.farthest = std::max(added.farthest, distance);
      lists.columns[site].push_back(row);
    }
    entries_ += near_.size();
    work_done += 10 * near_.size();
  }
  return row;
}

std::vector<Index> CoverLists::lower(double dilation) {
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    classes_[i].reach = reach(problem_.balls[i].radius, dilation);
  }
  std::vector<Index> stale;
  for (Index row = 0; row < row_count(); ++row) {
    const auto too_far = [&](const OfClass& lists) { return lists.rows[row].farthest > lists.reach; };
    if (std::ranges::any_of(classes_, too_far)) stale.push_back(row);
  }
  work_done += 2 * row_count() * classes_.size();
  return stale;
}

void CoverLists::trim(Index row) {
  for (OfClass& lists : classes_) {
    auto& [sites, distances, farthest] = lists.rows[row];
    if (farthest <= lists.reach) continue;
    work_done += 2 * sites.size();
    farthest = 0;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      if (distances[i] <= lists.reach) {
        farthest = std::max(farthest, distances[i]);
        sites[kept] = sites[i];
        distances[kept++] = distances[i];
      } else {
        std::vector<Index>& column = lists.columns[sites[i]];
        work_done += column.size() / 4;
        *std::ranges::find(column, row) = column.back();
        column.pop_back();
      }
    }
    sites.resize(kept);
    distances.resize(kept);
  }
}

}  // namespace nukc
