#include "search/placement.hpp"

#include <algorithm>
#include <utility>

#include "util/work.hpp"

namespace nukc {

Placement::Placement(const Problem& problem, const Centers& centers) : problem_(problem) {
  for (Index i = 0; i < problem.balls.size(); ++i) {
    const PointSet& sites = *problem.balls[i].sites;
    const std::size_t blocks = blocks_for(sites.size());
    first_ball_.push_back(static_cast<Index>(balls_.size()));
    OfClass& of_class = classes_.emplace_back();
    of_class.columns.resize(blocks);
    of_class.scores.resize(blocks);
    of_class.occupied.resize(blocks);
    of_class.ball_at.resize(sites.size(), kNoBall);
    for (const Center& center : centers) {
      if (center.ball_class != i || balls_.size() - first_ball_[i] == sites.size()) continue;
      Index site = sites.slot_of(center.point).value();
      while (of_class.ball_at[site] != kNoBall) site = (site + 1) % sites.size();
      balls_.push_back({i, site});
      occupy(static_cast<Index>(balls_.size() - 1), site);
    }
    work_done += 4 * sites.size();
  }
  first_ball_.push_back(static_cast<Index>(balls_.size()));
  losses_.resize(balls_.size());
}

Centers Placement::centers() const {
  Centers centers;
  centers.reserve(balls_.size());
  for (const auto [ball_class, site] : balls_) {
    centers.push_back({problem_.balls[ball_class].sites->in_slot(site), ball_class});
  }
  return centers;
}

std::optional<Index> Placement::free_site_on(std::size_t ball_class, Index point) const {
  const std::optional<Index> site = problem_.balls[ball_class].sites->slot_of(point);
  return site && classes_[ball_class].ball_at[*site] == kNoBall ? site : std::nullopt;
}

void Placement::add_row(Weight weight, Penalty penalty, Coverers coverers) {
  const auto row = static_cast<Index>(rows_.size());
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    for (const auto [block, bits] : coverers.sites[i]) classes_[i].columns[block].push_back({row, bits});
    work_done += 6 * coverers.sites[i].size();
    classes_[i].masks.push_back(std::move(coverers.sites[i]));
  }
  rows_.push_back({weight, penalty, coverers.fixed});
  marks_.push_back(0);
  total_penalty_ += penalty;
  recount(row);
  enter(row);
}

void Placement::add_penalty(Index row, Penalty amount) {
  rows_[row].penalty += amount;
  total_penalty_ += amount;
  score(row, amount);
}

void Placement::set_weight(Index row, Weight weight) {
  if (!is_covered(row)) uncovered_weight_ += weight - rows_[row].weight;
  rows_[row].weight = weight;
}

void Placement::clear_rows() {
  for (Index row = 0; row < rows_.size(); ++row) withdraw(row);
  for (OfClass& of_class : classes_) {
    of_class.masks.clear();
    for (std::vector<ColumnEntry>& column : of_class.columns) column.clear();
  }
  rows_.clear();
  marks_.clear();
  total_penalty_ = 0;
}

void Placement::narrow_row(Index row, Coverers coverers) {
  withdraw(row);
  rows_[row].fixed = coverers.fixed;
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    OfClass& of_class = classes_[i];
    const auto bits_in = [&](std::size_t block) -> std::uint16_t& {
      return std::ranges::lower_bound(of_class.columns[block], row, {}, &ColumnEntry::row)->bits;
    };
    for (const MaskBlock entry : of_class.masks[row]) bits_in(entry.block) = 0;
    for (const MaskBlock entry : coverers.sites[i]) bits_in(entry.block) = entry.bits;
    work_done += 40 * of_class.masks[row].size();
    of_class.masks[row] = std::move(coverers.sites[i]);
  }
  recount(row);
  enter(row);
}

void Placement::move(Index ball, Index site) {
  const auto [ball_class, left] = balls_[ball];
  OfClass& of_class = classes_[ball_class];
  list_rows(of_class, left, before_);
  list_rows(of_class, site, after_);
  // Rows in both balls stay as they are, and most moves are short.
  for (const Index row : before_) marks_[row] = 1;
  std::size_t entering = 0;
  for (const Index row : after_) {
    after_[entering] = row;
    entering += 1 - std::exchange(marks_[row], 0);
  }
  std::size_t leaving = 0;
  for (const Index row : before_) {
    before_[leaving] = row;
    leaving += std::exchange(marks_[row], 0);
  }
  for (const Index row : std::span(after_).first(entering)) toggle(row, ball, 1);
  for (const Index row : std::span(before_).first(leaving)) toggle(row, ball, -1);
  of_class.ball_at[left] = kNoBall;
  of_class.occupied[left / kBlockSize] &= ~(1U << (left % kBlockSize));
  occupy(ball, site);
}

void Placement::occupy(Index ball, Index site) {
  OfClass& of_class = classes_[balls_[ball].ball_class];
  balls_[ball].site = site;
  of_class.ball_at[site] = ball;
  of_class.occupied[site / kBlockSize] |= 1U << (site % kBlockSize);
}

void Placement::list_rows(const OfClass& of_class, Index site, std::vector<Index>& rows) const {
  const std::vector<ColumnEntry>& column = of_class.columns[site / kBlockSize];
  rows.resize(column.size());
  std::size_t count = 0;
  for (const auto [row, bits] : column) {
    rows[count] = row;
    count += (bits >> (site % kBlockSize)) & 1;
  }
  rows.resize(count);
  work_done += 20 + 2 * column.size();
}

void Placement::toggle(Index row, Index ball, int change) {
  withdraw(row);
  rows_[row].count += change;
  rows_[row].ball_bits ^= ball;
  enter(row);
}

void Placement::recount(Index row) {
  Row& state = rows_[row];
  // A fixed ball counts twice, so that no other is ever the sole one.
  state.count = state.fixed ? 2 : 0;
  state.ball_bits = 0;
  for (const OfClass& of_class : classes_) {
    for (MaskBlock entry : of_class.masks[row]) {
      entry.bits &= of_class.occupied[entry.block];
      for_each_site(entry, [&](Index site) {
        ++state.count;
        state.ball_bits ^= of_class.ball_at[site];
      });
    }
  }
}

void Placement::enter(Index row) {
  Row& state = rows_[row];
  score(row, state.penalty);
  if (state.count > 0) return;
  state.place = static_cast<Index>(uncovered_.size());
  uncovered_.push_back(row);
  uncovered_weight_ += state.weight;
}

void Placement::withdraw(Index row) {
  const Row& state = rows_[row];
  score(row, -state.penalty);
  if (state.count > 0) return;
  rows_[uncovered_.back()].place = state.place;
  uncovered_[state.place] = uncovered_.back();
  uncovered_.pop_back();
  uncovered_weight_ -= state.weight;
}

void Placement::score(Index row, Penalty amount) {
  const Row& state = rows_[row];
  if (state.count == 0) {
    for (OfClass& of_class : classes_) add_gain(of_class.scores, of_class.masks[row], amount);
  } else if (state.count == 1) {
    const Index ball = state.ball_bits;
    OfClass& of_class = classes_[balls_[ball].ball_class];
    losses_[ball] += amount;
    add_kept(of_class.scores, of_class.masks[row], ball, amount);
  }
}

}  // namespace nukc
