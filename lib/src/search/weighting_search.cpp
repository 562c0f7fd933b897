#include "search/weighting_search.hpp"

#include "util/work.hpp"

namespace nukc {
namespace {

// Both for each ball.
constexpr std::uint64_t kStepsBetweenExchanges = 100;
constexpr std::uint64_t kStepsHeld = 5;

}  // namespace

WeightingSearch::WeightingSearch(const Problem& problem, const Centers& centers, double dilation,
                                 std::uint64_t seed)
    : placement_(problem, centers, dilation),
      spare_(problem.spare()),
      random_(seed),
      ball_tabu_(placement_.balls().size()),
      sums_(placement_.balls().size() + 1) {
  for (const Balls& balls : problem.balls) site_tabu_.emplace_back(balls.sites->size());
}

void WeightingSearch::add_row(Index client) {
  // With outliers, a penalty is a multiple of the weight, and a raise adds half of the first.
  placement_.add_row(client, placement_.lists().problem().clients.weight(client) * (spare_ > 0 ? 2 : 1));
}

void WeightingSearch::lower_dilation(double dilation, const Context& context) {
  placement_.lower_dilation(dilation, context);
  if (now_ > 0) next_exchange_ = now_ + kStepsBetweenExchanges * ball_tabu_.size();
}

void WeightingSearch::step() {
  ++now_;
  work_done += 100;
  if (now_ >= next_exchange_) {
    next_exchange_ = now_ + kStepsBetweenExchanges * ball_tabu_.size();
    // A longer memory of penalties is a hotter search. No one length suits every instance.
    memory_ = (10 + random_.below(10)) * (placement_.uncovered().size() + ball_tabu_.size())
              << random_.below(3);
    if (now_ > 1) exchange_classes();
    if (covers_its_rows()) return;
  }
  const Index row = random_.pick(placement_.uncovered());
  const Move move = best_move_onto(row);
  const bool found = move.ball != Placement::kNoBall;
  if (spare_ > 0) {
    if (found && move.profit >= 0) {
      make(move.ball, move.site, 1 + random_.below(2));
    } else {
      penalize_for_a_while(row);
    }
    return;
  }
  const std::size_t before = placement_.uncovered().size();
  if (found) make(move.ball, move.site, 1 + random_.below(2));
  if (placement_.uncovered().size() < before) return;
  for (const Index left : placement_.uncovered()) placement_.add_penalty(left, 1);
}

WeightingSearch::Move WeightingSearch::best_move_onto(Index row) {
  Move best;
  for (std::size_t i = 0; i < site_tabu_.size(); ++i) {
    // Of the balls that keep nothing at the new site, only the one with the least loss can be the best.
    Index cheapest = Placement::kNoBall;
    for (Index ball = placement_.first_ball(i); ball < placement_.first_ball(i + 1); ++ball) {
      if (ball_tabu_[ball] >= now_) continue;
      const auto rank = [&](Index other) { return std::pair(placement_.loss(other), ball_tabu_[other]); };
      if (cheapest == Placement::kNoBall || rank(ball) < rank(cheapest)) cheapest = ball;
    }
    work_done += placement_.first_ball(i + 1) - placement_.first_ball(i);
    if (cheapest == Placement::kNoBall) continue;

    // The row is uncovered, so none of these sites has a ball.
    candidates_.clear();
    for (const Index site : placement_.lists().sites_of(i, row)) {
      if (site_tabu_[i][site] < now_) candidates_.push_back(site);
    }
    placement_.kept(cheapest).empty() ? try_by_sums(i, cheapest, best) : try_by_table(i, best);
  }
  return best;
}

void WeightingSearch::try_by_table(std::size_t ball_class, Move& best) const {
  const Penalty* gains = placement_.gains(ball_class).data();
  for (Index ball = placement_.first_ball(ball_class); ball < placement_.first_ball(ball_class + 1); ++ball) {
    if (ball_tabu_[ball] >= now_) continue;
    const Penalty* kept = placement_.kept(ball).data();
    const Penalty loss = placement_.loss(ball);
    for (const Index site : candidates_) {
      const Penalty profit = gains[site] + kept[site] - loss;
      if (profit >= best.profit) offer(ball, site, profit, best);
    }
    work_done += candidates_.size();
  }
}

void WeightingSearch::try_by_sums(std::size_t ball_class, Index cheapest, Move& best) {
  const Index first = placement_.first_ball(ball_class);
  const Index count = placement_.first_ball(ball_class + 1) - first;
  for (const Index site : candidates_) {
    const Penalty gain = placement_.gains(ball_class)[site];
    if (gain < best.profit) continue;
    offer(cheapest, site, gain - placement_.loss(cheapest), best);
    const std::vector<Index>& rows = placement_.lists().rows_of(ball_class, site);
    for (const Index row : rows) {
      const Index ball = placement_.sole_ball(row);
      if (ball - first >= count) continue;
      const Penalty profit = gain + (sums_[ball] += placement_.penalty(row)) - placement_.loss(ball);
      if (profit >= best.profit && ball_tabu_[ball] < now_) offer(ball, site, profit, best);
    }
    for (const Index row : rows) sums_[placement_.sole_ball(row)] = 0;
    work_done += 3 * rows.size();
  }
}

/// Of equal moves, the one whose ball and site have been left alone longest.
void WeightingSearch::offer(Index ball, Index site, Penalty profit, Move& best) const {
  const std::uint64_t touched = ball_tabu_[ball] + site_tabu_[placement_.balls()[ball].ball_class][site];
  if (profit > best.profit || (profit == best.profit && touched < best.last_touched)) {
    best = {ball, site, profit, touched};
  }
}

void WeightingSearch::make(Index ball, Index site, std::uint64_t tenure) {
  const auto [ball_class, left] = placement_.balls()[ball];
  site_tabu_[ball_class][left] = now_ + tenure;
  ball_tabu_[ball] = now_ + tenure;
  placement_.move(ball, site);
}

void WeightingSearch::penalize_for_a_while(Index row) {
  placement_.add_penalty(row, placement_.weight(row));
  penalized_.push_back(row);
  for (int i = 0; i < 2 && penalized_.size() > memory_; ++i) {
    placement_.add_penalty(penalized_.front(), -placement_.weight(penalized_.front()));
    penalized_.pop_front();
  }
}

/// Single moves seldom take a large ball far. This swaps the places of two balls of different classes, and
/// holds the larger there while the others adapt.
void WeightingSearch::exchange_classes() {
  const std::size_t count = ball_tabu_.size();
  const std::size_t ball_class = random_.below(site_tabu_.size());
  const Index first = placement_.first_ball(ball_class);
  const Index end = placement_.first_ball(ball_class + 1);
  if (first == end || end - first == count) return;
  auto one = static_cast<Index>(first + random_.below(end - first));
  auto other = static_cast<Index>((end + random_.below(count - (end - first))) % count);
  if (one > other) std::swap(one, other);

  const Problem& problem = placement_.lists().problem();
  const Centers centers = placement_.centers();
  for (const auto& [ball, to] : {std::pair(one, other), std::pair(other, one)}) {
    const std::size_t own_class = centers[ball].ball_class;
    const auto site = problem.balls[own_class].sites->position_of(centers[to].point);
    if (site && placement_.ball_at(own_class, *site) == Placement::kNoBall) {
      make(ball, *site, ball == one ? kStepsHeld * count : 1);
    }
  }
}

}  // namespace nukc
