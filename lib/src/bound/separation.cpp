#include "bound/separation.hpp"

#include <algorithm>
#include <cmath>

#include "cover/spread.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

struct SeparationParameters {
  /// Its work as a share of the rest.
  double work_share = 0.5;

  /// The sites drawn for each ball. With fewer than the least, noise would decide which clients look short.
  double fewest_samples = 8;
  double most_samples = 1000;

  /// A client is short below this share of the cover that the rows get.
  double enough_cover = 0.97;

  /// The queries from which the cost of the first sample is estimated.
  std::size_t trial_balls = 16;
};
constexpr SeparationParameters kSeparation;

/// Adds to `cover` a class's balls in `samples` equal parts each, on a systematic sample of the sites in
/// proportion to their shares. Returns the number of sites drawn.
std::size_t add_sampled_cover(const PointSet& clients, const Balls& kind, const PointSet& sites,
                              const SiteValues& shares, double samples, BallSums& cover,
                              const Context& context) {
  const auto share = [&](Index slot) { return double{shares[slot / kBlockSize][slot % kBlockSize]}; };
  double total = 0;
  for (Index slot = 0; slot < sites.size(); ++slot) total += share(slot);
  if (total == 0) return 0;
  std::vector<Ball> balls;
  std::vector<double> amounts;
  double left_over = 0.5;
  for (Index slot = 0; slot < sites.size(); ++slot) {
    left_over += share(slot) / total * samples * static_cast<double>(kind.count);
    const double drawn = std::floor(left_over);
    if (drawn == 0) continue;
    left_over -= drawn;
    balls.push_back({sites.in_slot(slot), kind.radius});
    amounts.push_back(drawn / samples);
  }
  work_done += 5 * sites.size();
  const auto add = [&](std::size_t i, const Hits& members) { cover.add(members, amounts[i]); };
  Neighborhoods(Rim::included, 0).visit(clients, balls, 1, add, context);
  return balls.size();
}

/// From the largest balls around a few points.
double work_of_a_ball(const Problem& problem, std::span<const Index> points, const Context& context) {
  std::vector<Ball> balls;
  for (const Index point : points.first(std::min(points.size(), kSeparation.trial_balls))) {
    balls.push_back({point, problem.balls.front().radius});
  }
  const WorkBudget meter(0);
  Neighborhoods(Rim::included, 0)
      .visit(problem.clients.points(), balls, 1, [](std::size_t, const Hits&) {}, context);
  return 1 + static_cast<double>(meter.used()) / static_cast<double>(1 + balls.size());
}

}  // namespace

std::vector<Index> Separation::violated_clients(const Problem& problem, const PriceAscent& ascent,
                                                std::span<const WorkingSites> sites,
                                                const WorkingClients& rows, std::size_t most,
                                                const Context& context) {
  const PointSet& clients = problem.clients.points();
  if (work_per_sample_ == 0) work_per_sample_ = work_of_a_ball(problem, rows.points(), context);
  const double affordable =
      kSeparation.work_share * credit_ / work_per_sample_ / static_cast<double>(problem.total_count());
  if (affordable < kSeparation.fewest_samples && clients.index().has_costly_balls()) return {};
  const double samples = std::clamp(affordable, kSeparation.fewest_samples, kSeparation.most_samples);

  const WorkBudget meter(0);
  BallSums sums(clients);
  std::size_t drawn = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    drawn += add_sampled_cover(clients, problem.balls[i], sites[i].chosen(), ascent.shares(i), samples, sums,
                               context);
  }
  const std::vector<double> cover = std::move(sums).finish();
  work_per_sample_ = 1 + static_cast<double>(meter.used()) / static_cast<double>(1 + drawn);
  credit_ = 0;

  const std::span<const Index> layout = clients.index().layout();
  const double enough = kSeparation.enough_cover * ascent.level();
  std::vector<Index> slots;
  for (Index slot = 0; slot < cover.size(); ++slot) {
    if (cover[slot] < enough && !rows.holds(layout[slot])) slots.push_back(slot);
  }
  std::vector<Index> worst =
      best_spread_out(slots.size(), most, [&](Index at) { return enough - cover[slots[at]]; });
  for (Index& entry : worst) entry = layout[slots[entry]];
  return worst;
}

}  // namespace nukc
