#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

/// Up to `count` slots of a spatial index with a positive score. Neighbors there say much the same, so each
/// block of slots offers only its best.
template <class Score>
std::vector<Index> best_spread_out(std::size_t slots, std::size_t count, const Score& score) {
  const std::size_t block = std::max<std::size_t>(1, slots / (4 * count));
  std::vector<std::pair<double, Index>> offers;
  for (std::size_t first = 0; first < slots; first += block) {
    std::pair<double, Index> best{0, 0};
    for (auto slot = static_cast<Index>(first); slot < std::min(slots, first + block); ++slot) {
      if (const double value = score(slot); -value < best.first) best = {-value, slot};
    }
    if (best.first < 0) offers.push_back(best);
  }
  std::ranges::sort(offers);
  std::vector<Index> chosen;
  for (std::size_t i = 0; i < std::min(count, offers.size()); ++i) chosen.push_back(offers[i].second);
  return chosen;
}

}  // namespace nukc
