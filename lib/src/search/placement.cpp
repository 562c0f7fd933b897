#include "search/placement.hpp"

#include <algorithm>
#include <utility>

#include "util/work.hpp"

namespace nukc {

Placement::Placement(const Problem& problem, const Centers& centers, double dilation)
    : lists_(problem, dilation) {
  // With more balls than this, each covers so few rows that summing them is quicker than a table.
  constexpr std::size_t kMostBallsInTable = 24;
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    const PointSet& sites = *problem.balls[i].sites;
    first_ball_.push_back(static_cast<Index>(balls_.size()));
    auto& [ball_at, gain] = classes_.emplace_back(
        OfClass{std::vector(sites.size(), kNoBall), std::vector<Penalty>(sites.size())});
    for (const Center& center : centers) {
      if (center.ball_class != i || balls_.size() - first_ball_[i] == sites.size()) continue;
      Index site = sites.position_of(center.point).value();
      while (ball_at[site] != kNoBall) site = (site + 1) % sites.size();
      ball_at[site] = static_cast<Index>(balls_.size());
      balls_.push_back({i, site});
      kept_.emplace_back(problem.balls[i].count <= kMostBallsInTable ? sites.size() : 0);
    }
  }
  first_ball_.push_back(static_cast<Index>(balls_.size()));
  loss_.resize(balls_.size());
}

Centers Placement::centers() const {
  Centers centers;
  for (const auto [ball_class, site] : balls_) {
    centers.push_back({(*lists_.problem().balls[ball_class].sites)[site], ball_class});
  }
  return centers;
}

void Placement::add_row(Index client, Penalty penalty) {
  const Index row = lists_.add_row(client);
  rows_.push_back({penalty, lists_.problem().clients.weight(client)});
  marks_.push_back(0);
  recount(row);
  enter(row);
}

void Placement::lower_dilation(double dilation, const Context& context) {
  for (const Index row : lists_.lower(dilation)) {
    context.check_time();
    withdraw(row);
    lists_.trim(row);
    recount(row);
    enter(row);
  }
}

void Placement::add_penalty(Index row, Penalty amount) {
  rows_[row].penalty += amount;
  score(row, amount);
}

void Placement::move(Index ball, Index site) {
  const std::size_t ball_class = balls_[ball].ball_class;
  const std::vector<Index>& before = lists_.rows_of(ball_class, balls_[ball].site);
  const std::vector<Index>& after = lists_.rows_of(ball_class, site);
  work_done += 4 * (before.size() + after.size());
  // Rows in both balls stay as they are, and most moves are short.
  for (const Index row : before) marks_[row] = 1;
  for (const Index row : after) {
    if (std::exchange(marks_[row], 0) == 0) toggle(row, ball, 1);
  }
  for (const Index row : before) {
    if (std::exchange(marks_[row], 0) == 1) toggle(row, ball, -1);
  }
  classes_[ball_class].ball_at[balls_[ball].site] = kNoBall;
  classes_[ball_class].ball_at[site] = ball;
  balls_[ball].site = site;
}

void Placement::toggle(Index row, Index ball, int change) {
  withdraw(row);
  rows_[row].count += change;
  rows_[row].ball_bits ^= ball;
  enter(row);
}

void Placement::recount(Index row) {
  Row& state = rows_[row];
  state.count = state.ball_bits = 0;
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    for (const Index site : lists_.sites_of(i, row)) {
      const Index ball = classes_[i].ball_at[site];
      if (ball == kNoBall) continue;
      ++state.count;
      state.ball_bits ^= ball;
    }
  }
}

void Placement::enter(Index row) {
  Row& state = rows_[row];
  state.sole = state.count == 1 ? state.ball_bits : static_cast<Index>(balls_.size());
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
  const auto spread = [&](std::size_t ball_class, std::vector<Penalty>& by_site) {
    const std::vector<Index>& sites = lists_.sites_of(ball_class, row);
    for (const Index site : sites) by_site[site] += amount;
    work_done += 8 + sites.size() / 2;
  };
  const Row& state = rows_[row];
  if (state.count == 0) {
    for (std::size_t i = 0; i < classes_.size(); ++i) spread(i, classes_[i].gain);
  } else if (state.count == 1) {
    loss_[state.sole] += amount;
    if (!kept_[state.sole].empty()) spread(balls_[state.sole].ball_class, kept_[state.sole]);
  }
}

}  // namespace nukc
