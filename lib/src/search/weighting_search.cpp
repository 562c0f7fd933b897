#include "search/weighting_search.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {
namespace {

struct WeightingParameters {
  /// A ball that has moved stays for one step, or up to this many. Penalties do the rest to prevent cycles.
  std::size_t longest_tenure = 2;

  /// For each ball, the steps without success after which two classes exchange balls, and those for which the
  /// larger ball is then held, which is long enough for its neighbors to adapt.
  std::uint64_t steps_between_exchanges = 100;
  std::uint64_t steps_held = 5;

  /// With more uncovered rows than this, only a sample is penalized, so that a step stays cheap.
  std::size_t most_penalized = 32;

  /// With outliers, a row's first penalty in the units by which it rises.
  Penalty first_units = 2;

  /// With outliers, the raises that last, for each ball and uncovered row. A longer memory is a hotter
  /// search, and no one length suits every instance: it is drawn from this up to twice as many, and doubled
  /// up to `memory_doublings` times.
  std::size_t shortest_memory = 2;
  std::size_t memory_doublings = 3;

  /// Weights are scaled down to this total, which leaves room below kMostPenalty for their raises.
  Weight most_total_weight = kMostPenalty / 64;
};
constexpr WeightingParameters kWeighting;

}  // namespace

WeightingSearch::WeightingSearch(const Problem& problem, const Centers& centers, std::uint64_t seed)
    : problem_(problem),
      placement_(problem, centers),
      spare_(problem.spare()),
      random_(seed),
      ball_moved_(placement_.balls().size()) {
  for (const Balls& balls : problem.balls) site_left_.emplace_back(balls.sites->size());
}

Penalty WeightingSearch::unit_for(Weight weight) const {
  const Weight scale = 1 + problem_.clients.total() / kWeighting.most_total_weight;
  // Beyond the spare weight a row must be covered, and more weight would say no more.
  return static_cast<Penalty>(std::max<Weight>(1, std::min(weight, spare_ + 1) / scale));
}

void WeightingSearch::add_row(Weight weight, Penalty penalty, Placement::Coverers coverers) {
  if (spare_ > 0) penalty = kWeighting.first_units * unit_for(weight);
  rows_.push_back({weight, now_});
  placement_.add_row(weight, std::max(1, penalty), std::move(coverers));
}

void WeightingSearch::set_weight(Index row, Weight weight) {
  const Penalty change = kWeighting.first_units * (unit_for(weight) - unit_for(rows_[row].weight));
  rows_[row].weight = weight;
  placement_.set_weight(row, weight);
  if (change != 0) placement_.add_penalty(row, change);
}

void WeightingSearch::replace_rows(std::span<const Index> kept, std::vector<Placement::Coverers> coverers) {
  std::vector<Penalty> penalties;
  std::vector<RowState> states;
  std::vector<Index> new_row(rows_.size(), kNoBall);
  for (const Index row : kept) {
    new_row[row] = static_cast<Index>(states.size());
    penalties.push_back(placement_.penalty(row));
    states.push_back(rows_[row]);
  }
  rows_ = std::move(states);
  placement_.clear_rows();
  for (Index row = 0; row < rows_.size(); ++row) {
    placement_.add_row(rows_[row].weight, penalties[row], std::move(coverers[row]));
  }
  for (Raise& raise : penalized_) raise.row = new_row[raise.row];
  std::erase_if(penalized_, [](const Raise& raise) { return raise.row == kNoBall; });
}

void WeightingSearch::note_success() {
  if (now_ > 0) next_exchange_ = now_ + kWeighting.steps_between_exchanges * ball_moved_.size();
}

void WeightingSearch::step() {
  lift_tabus(++now_);
  work_done += 100;
  if (now_ >= next_exchange_) {
    next_exchange_ = now_ + kWeighting.steps_between_exchanges * ball_moved_.size();
    memory_ = (kWeighting.shortest_memory + random_.below(kWeighting.shortest_memory)) *
                  (placement_.uncovered().size() + ball_moved_.size())
              << random_.below(kWeighting.memory_doublings + 1);
    if (now_ > 1) exchange_classes();
    if (covers_its_rows()) return;
  }
  const Index row = random_.pick(placement_.uncovered());
  rows_[row].last_needed = now_;
  const Move move = best_move_onto(row);
  const std::size_t before = placement_.uncovered().size();
  const bool moving = move.ball != kNoBall && (spare_ == 0 || move.profit >= 0);
  if (moving) make(move.ball, move.site, 1 + random_.below(kWeighting.longest_tenure));
  if (spare_ > 0) {
    if (!moving) penalize_for_a_while(row);
  } else if (placement_.uncovered().size() >= before) {
    penalize_uncovered();
  }
}

WeightingSearch::Move WeightingSearch::best_move_onto(Index row) {
  Move best;
  for (std::size_t i = 0; i < site_left_.size(); ++i) {
    // The row is uncovered, so none of these sites has a ball.
    const SiteMask& sites = placement_.sites_of(i, row);
    const Index first = placement_.first_ball(i);
    const Index end = placement_.first_ball(i + 1);
    if (sites.empty() || first == end) continue;
    const Penalty least_loss = least_of(placement_.losses().subspan(first, end - first));
    const Penalty profit =
        best_sites(placement_.scores(i), sites, placement_.losses(), least_loss, best_sites_);
    if (profit <= -kMostPenalty || profit < best.profit) continue;
    const Index site = choose_site(i);
    const Index ball = choose_ball(i, site, least_loss);
    if (profit > best.profit || ball_moved_[ball] < ball_moved_[best.ball]) best = {ball, site, profit};
  }
  return best;
}

/// Of equally good sites, the one that has been empty longest, in one of their blocks.
Index WeightingSearch::choose_site(std::size_t ball_class) {
  const std::vector<std::uint64_t>& left = site_left_[ball_class];
  Index oldest = kNoBall;
  const auto look = [&](Index site) {
    if (oldest == kNoBall || left[site] < left[oldest]) oldest = site;
  };
  for_each_site(random_.pick(best_sites_), look);
  return oldest;
}

/// Of the balls that lose least by moving to `site`, the one that has been left alone longest.
Index WeightingSearch::choose_ball(std::size_t ball_class, Index site, Penalty least_loss) const {
  const std::span<const Penalty> losses = placement_.losses();
  std::pair<Penalty, std::uint64_t> least{least_loss + 1, 0};
  Index chosen = kNoBall;
  const auto offer = [&](Index ball, Penalty net_loss) {
    if (std::pair(net_loss, ball_moved_[ball]) >= least) return;
    least = {net_loss, ball_moved_[ball]};
    chosen = ball;
  };
  const BlockScores& near = placement_.scores(ball_class)[site / kBlockSize];
  for (std::size_t j = 0; j < near.kept.size(); ++j) {
    offer(near.balls[j], losses[near.balls[j]] - near.kept[j][site % kBlockSize]);
  }
  if (least.first < least_loss) return chosen;
  // A ball from further away keeps nothing.
  const Index end = placement_.first_ball(ball_class + 1);
  for (Index ball = placement_.first_ball(ball_class); ball < end; ++ball) {
    if (losses[ball] == least_loss) offer(ball, least_loss);
  }
  work_done += (end - placement_.first_ball(ball_class)) / 2;
  return chosen;
}

void WeightingSearch::make(Index ball, Index site, std::uint64_t tenure) {
  const auto [ball_class, left] = placement_.balls()[ball];
  site_left_[ball_class][left] = ball_moved_[ball] = now_;
  placement_.move(ball, site);
  tabus_.push_back({ball, left, now_ + tenure});
  placement_.forbid_ball(ball, 1);
  placement_.forbid_site(ball_class, left, 1);
}

void WeightingSearch::lift_tabus(std::uint64_t before) {
  std::erase_if(tabus_, [&](const Tabu& tabu) {
    if (tabu.until >= before) return false;
    placement_.forbid_ball(tabu.ball, -1);
    placement_.forbid_site(placement_.balls()[tabu.ball].ball_class, tabu.site, -1);
    return true;
  });
}

void WeightingSearch::penalize_uncovered() {
  const std::vector<Index>& uncovered = placement_.uncovered();
  if (uncovered.size() <= kWeighting.most_penalized) {
    for (const Index row : uncovered) placement_.add_penalty(row, 1);
  } else {
    for (std::size_t i = 0; i < kWeighting.most_penalized; ++i) {
      placement_.add_penalty(random_.pick(uncovered), 1);
    }
  }
  // Forgetting any sooner makes the search worse.
  if (placement_.total_penalty() < kMostPenalty / 2) return;
  for (Index row = 0; row < rows_.size(); ++row) {
    if (const Penalty half = placement_.penalty(row) / 2; half > 0) placement_.add_penalty(row, -half);
  }
}

void WeightingSearch::penalize_for_a_while(Index row) {
  if (placement_.total_penalty() < kMostPenalty / 2) {
    penalized_.push_back({row, unit_for(rows_[row].weight)});
    placement_.add_penalty(row, penalized_.back().amount);
  } else {
    memory_ = penalized_.size() / 2;
  }
  // Two for one, so that the list shrinks to a shorter memory.
  for (int i = 0; i < 2 && penalized_.size() > memory_; ++i) {
    placement_.add_penalty(penalized_.front().row, -penalized_.front().amount);
    penalized_.pop_front();
  }
}

/// Single moves seldom take a large ball far. This swaps the places of two balls of different classes, and
/// holds the larger there while the others adapt.
void WeightingSearch::exchange_classes() {
  const std::size_t count = ball_moved_.size();
  const std::size_t ball_class = random_.below(site_left_.size());
  const Index first = placement_.first_ball(ball_class);
  const Index end = placement_.first_ball(ball_class + 1);
  if (first == end || end - first == count) return;
  auto one = static_cast<Index>(first + random_.below(end - first));
  auto other = static_cast<Index>((end + random_.below(count - (end - first))) % count);
  if (one > other) std::swap(one, other);

  lift_tabus(std::numeric_limits<std::uint64_t>::max());
  const Centers centers = placement_.centers();
  for (const auto& [ball, to] : {std::pair(one, other), std::pair(other, one)}) {
    if (const auto site = placement_.free_site_on(centers[ball].ball_class, centers[to].point)) {
      make(ball, *site, ball == one ? kWeighting.steps_held * count : 1);
    }
  }
}

}  // namespace nukc
