#include "lp/dual_ascent.hpp"

#include <algorithm>
#include <numeric>

#include "util/spread.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// The power runs from 16 to 512.
constexpr int kFewestSquarings = 4;
constexpr int kMostSquarings = 9;

/// Replaces each value by its share of the values' powers, and returns the largest as it was.
double to_shares(std::vector<double>& values, int squarings) {
  const double largest = std::ranges::max(values);
  // Smaller values have no share to speak of, and their powers would be slow denormal numbers.
  const double least = std::max(1e-3, 1 - 100.0 / (1 << squarings));
  for (double& value : values) value = std::max(value / largest, least);
  for (int i = 0; i < squarings; ++i) {
    for (double& value : values) value *= value;
  }
  const double scale = 1 / std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value *= scale;
  work_done += 8 * values.size();
  return largest;
}

}  // namespace

DualAscent::DualAscent(const Problem& problem, Memory& memory)
    : problem_(problem),
      prices_(memory.prices),
      samples_(memory.site_samples),
      momentum_(problem.clients.size()),
      classes_(problem.balls.size()),
      squarings_(kFewestSquarings) {
  // Some of each client's weight comes back, since a price near zero is slow to rise.
  const Clients& clients = problem.clients;
  prices_.resize(clients.size());
  const double refill = prices_.front() == 0 ? 1
                                             : 0.1 * std::accumulate(prices_.begin(), prices_.end(), 0.0) /
                                                   static_cast<double>(clients.total());
  for (Index client = 0; client < clients.size(); ++client) {
    prices_[client] += refill * static_cast<double>(clients.weight(client));
  }
  while (samples_.size() < classes_.size()) {
    // The clients are sites too, so that each can be covered.
    std::vector<Index> sample = evenly_thinned(*problem.balls[samples_.size()].sites,
                                               std::clamp<std::size_t>(4 * clients.size(), 4000, 12000));
    sample.insert(sample.end(), clients.points().points().begin(), clients.points().points().end());
    samples_.push_back(make_points(problem.space(), std::move(sample)));
  }
}

DualAscent::State DualAscent::advance(const Context& context) {
  constexpr int kStepsForEachPower = 40;
  constexpr int kMostMisses = 5;
  constexpr double kClearSurplus = 0.05;
  context.check_time();
  if (list_more_sites()) return State::open;
  const std::vector<double> cover = smoothed_cover();
  const double mean_cover = std::inner_product(cover.begin(), cover.end(), prices_.begin(), 0.0) /
                            std::accumulate(prices_.begin(), prices_.end(), 0.0);
  const bool last_step = ++steps_ == kStepsForEachPower;

  // The sample flatters the surplus, and a look at all sites is dear. So wait for a clear one, or for most of
  // what the smoothed cover promises.
  const bool sampled = samples_.front()->size() < problem_.balls.front().sites->size();
  const double wanted = last_step ? std::clamp(0.3 * (1 - mean_cover), 0.0, kClearSurplus) : kClearSurplus;
  if (surplus() > (sampled ? wanted : 0)) {
    if (refutes_on_all_sites(context)) return State::refuted;
    steps_ = kStepsForEachPower / 2;
    return ++misses_ < kMostMisses ? State::open : State::given_up;
  }
  if (last_step) {
    // By now the cover is about even, so a mean of 1 is nearly a solution of the LP.
    if (mean_cover >= 1 || ++squarings_ > kMostSquarings) return State::given_up;
    steps_ = 0;
    for (double& pace : momentum_) pace /= 2;
  }
  move_prices(cover, mean_cover);
  return State::open;
}

/// False once every client has its lists.
bool DualAscent::list_more_sites() {
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    std::vector<Hits>& near = classes_[i].near;
    if (near.size() == prices_.size()) continue;
    const Hits& added =
        near.emplace_back(samples_[i]->hits(problem_.clients.point(near.size()), problem_.balls[i].radius));
    listed_bytes_ +=
        sizeof(Hits) + added.runs.size() * sizeof(Hits::Run) + added.slots.size() * sizeof(Index);
    if (listed_bytes_ > checked_bytes_) {
      require_memory(static_cast<double>(listed_bytes_), "the lists for the bound");
      checked_bytes_ = 2 * listed_bytes_;
    }
    return true;
  }
  return false;
}

/// Also sets each class's best takings.
std::vector<double> DualAscent::smoothed_cover() {
  const Clients& clients = problem_.clients;
  std::vector<double> cover(clients.size());
  for (Index client = 0; client < clients.size(); ++client) {
    cover[client] = prices_[client] / static_cast<double>(clients.weight(client));
  }
  to_shares(cover, squarings_);
  for (Index client = 0; client < clients.size(); ++client) {
    cover[client] *= static_cast<double>(problem_.spare()) / static_cast<double>(clients.weight(client));
  }
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    auto& [near, best_takings] = classes_[i];
    BallSums sums(*samples_[i]);
    for (Index client = 0; client < clients.size(); ++client) sums.add(near[client], prices_[client]);
    std::vector<double> shares = std::move(sums).finish();
    best_takings = to_shares(shares, squarings_);
    std::vector<double> before(shares.size() + 1);
    std::partial_sum(shares.begin(), shares.end(), before.begin() + 1);
    const auto count = static_cast<double>(problem_.balls[i].count);
    for (Index client = 0; client < clients.size(); ++client) {
      cover[client] += count * sum_over(near[client], shares, before);
    }
  }
  return cover;
}

/// Nesterov's step on the prices' logarithms, for which 1 / power is a safe length.
void DualAscent::move_prices(const std::vector<double>& cover, double mean_cover) {
  constexpr double kMomentum = 0.9;
  constexpr double kLeastPrice = 1e-7;
  const double length = 1.0 / (1 << squarings_);
  const double dearest = std::ranges::max(prices_);
  for (Index client = 0; client < prices_.size(); ++client) {
    const double push = 2 * length * (mean_cover - cover[client]) / (mean_cover + cover[client]);
    momentum_[client] = kMomentum * momentum_[client] + push;
    const double change = std::clamp(kMomentum * momentum_[client] + push, -1.0, 1.0);
    prices_[client] = std::max(kLeastPrice, prices_[client] / dearest * (2 + change) / (2 - change));
  }
}

/// The share of the prices that no solution can pay, less a margin for rounding.
double DualAscent::surplus() const {
  constexpr double kRoundingMargin = 1e-6;
  double total = 0;
  double dearest = 0;
  for (Index client = 0; client < prices_.size(); ++client) {
    total += prices_[client];
    dearest = std::max(dearest, prices_[client] / static_cast<double>(problem_.clients.weight(client)));
  }
  double payable = dearest * static_cast<double>(problem_.spare());
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    payable += static_cast<double>(problem_.balls[i].count) * classes_[i].best_takings;
  }
  return 1 - payable / total - kRoundingMargin;
}

/// If not, the sites that stand in the way join the sample.
bool DualAscent::refutes_on_all_sites(const Context& context) {
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    const PointSet& sites = *problem_.balls[i].sites;
    OfClass& of_class = classes_[i];
    if (samples_[i]->size() == sites.size()) continue;
    BallSums sums(sites);
    for (Index client = 0; client < prices_.size(); ++client) {
      context.check_time();
      sums.add(problem_.clients.point(client), problem_.balls[i].radius, prices_[client]);
    }
    const std::vector<double> takings = std::move(sums).finish();
    std::vector<Index> sample = samples_[i]->points();
    const auto excess = [&](Index slot) { return takings[slot] - 0.97 * of_class.best_takings; };
    for (const Index slot : best_spread_out(takings.size(), prices_.size(), excess)) {
      sample.push_back(sites[sites.index().layout()[slot]]);
    }
    samples_[i] = make_points(problem_.space(), std::move(sample));
    of_class = {{}, std::ranges::max(takings)};
  }
  listed_bytes_ = 0;
  return surplus() > 0;
}

}  // namespace nukc
