#include <algorithm>
#include <numeric>
#include <queue>

#include "algorithms/algorithms.hpp"
#include "util/parallel.hpp"

namespace nukc {
namespace {

/// The weight that is still uncovered, kept by slot with running sums so that a ball costs only its boundary.
class UncoveredWeight {
 public:
  explicit UncoveredWeight(const Clients& clients) : points_(clients.points()), before_(clients.size() + 1) {
    for (const Index client : points_.index().layout()) weights_.push_back(clients.weight(client));
    sum_up();
  }

  [[nodiscard]] Weight total() const { return before_.back(); }

  [[nodiscard]] Weight within(Index center, double radius) const {
    return sum_over(points_.hits(center, radius), weights_, before_);
  }

  void cover(Index center, double radius) {
    const Hits& found = points_.hits(center, radius);
    for (const auto [begin, end] : found.runs) std::fill(weights_.begin() + begin, weights_.begin() + end, 0);
    for (const Index slot : found.slots) weights_[slot] = 0;
    sum_up();
  }

 private:
  void sum_up() { std::partial_sum(weights_.begin(), weights_.end(), before_.begin() + 1); }

  const PointSet& points_;
  std::vector<Weight> weights_;
  std::vector<Weight> before_;
};

/// A ball's uncovered weight after some number of centers. It only falls, so an old figure is an upper bound.
struct GreedyOffer {
  Weight weight;
  Index site;
  std::size_t centers_then;

  bool operator<(const GreedyOffer& other) const {
    return weight < other.weight || (weight == other.weight && site > other.site);
  }
};

std::vector<GreedyOffer> first_offers(const Balls& balls, const UncoveredWeight& uncovered,
                                      const Context& context) {
  const std::span<const Index> layout = balls.sites->index().layout();
  std::vector<GreedyOffer> offers(layout.size());
  parallel_for(layout.size(), context.options().threads, [&](std::size_t slot) {
    context.check_time();
    const Index site = (*balls.sites)[layout[slot]];
    offers[slot] = {uncovered.within(site, balls.radius), site, 0};
  });
  return offers;
}

}  // namespace

Verdict outliers_greedy(const Problem& problem, Context& context) {
  const Balls& balls = problem.balls.front();
  UncoveredWeight uncovered(problem.clients);
  std::priority_queue offers(std::less<>(), first_offers(balls, uncovered, context));
  Centers centers;
  while (centers.size() < balls.count && uncovered.total() > 0 && !offers.empty()) {
    context.check_time();
    const GreedyOffer best = offers.top();
    if (best.centers_then == centers.size()) {
      if (best.weight == 0) break;
      centers.push_back({best.site, 0});
      uncovered.cover(best.site, widen(3 * balls.radius));
    } else {
      offers.pop();
      offers.push({uncovered.within(best.site, balls.radius), best.site, centers.size()});
    }
  }
  if (uncovered.total() > problem.spare()) return std::nullopt;
  return centers;
}

}  // namespace nukc
