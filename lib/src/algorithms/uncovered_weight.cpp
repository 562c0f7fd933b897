#include "algorithms/uncovered_weight.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "util/parallel.hpp"

namespace nukc {
namespace {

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

UncoveredWeight::UncoveredWeight(const Clients& clients)
    : points_(clients.points()), before_(clients.size() + 1) {
  for (const Index client : points_.index().layout()) weights_.push_back(clients.weight(client));
  sum_up();
}

Weight UncoveredWeight::within(Index center, double radius) const {
  return sum_over(points_.hits(center, radius), weights_, before_);
}

void UncoveredWeight::cover(Index center, double radius) {
  const Hits& found = points_.hits(center, radius);
  for (const auto [begin, end] : found.runs) std::fill(weights_.begin() + begin, weights_.begin() + end, 0);
  for (const Index slot : found.slots) weights_[slot] = 0;
  sum_up();
}

std::vector<Index> UncoveredWeight::cover_heaviest(const Balls& balls, double covered_radius, Weight enough,
                                                   const Context& context) {
  std::vector<Index> sites;
  if (total() <= enough) return sites;
  std::priority_queue offers(std::less<>(), first_offers(balls, *this, context));
  while (sites.size() < balls.count && total() > enough && !offers.empty()) {
    context.check_time();
    const GreedyOffer best = offers.top();
    if (best.centers_then == sites.size()) {
      if (best.weight == 0) break;
      sites.push_back(best.site);
      cover(best.site, covered_radius);
    } else {
      offers.pop();
      offers.push({within(best.site, balls.radius), best.site, sites.size()});
    }
  }
  return sites;
}

void UncoveredWeight::sum_up() { std::partial_sum(weights_.begin(), weights_.end(), before_.begin() + 1); }

}  // namespace nukc
