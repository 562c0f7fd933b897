#include "bound/packing.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {

Packing greedy_packing(const CoverMatrix& matrix) {
  std::vector<std::pair<std::size_t, Index>> by_sites(matrix.weights.size());
  for (Index row = 0; row < by_sites.size(); ++row) {
    by_sites[row].second = row;
    for (const MaskBlock entry : matrix.classes.front().rows[row]) {
      by_sites[row].first += std::popcount(entry.bits);
    }
    work_done += 60 + 3 * matrix.classes.front().rows[row].size();
  }
  std::ranges::sort(by_sites);
  std::vector<std::vector<std::uint16_t>> taken;
  double balls = 0;
  for (const CoverMatrix::OfClass& of_class : matrix.classes) {
    taken.emplace_back(blocks_for(of_class.sites));
    balls += static_cast<double>(of_class.count);
  }
  const auto is_free = [&](Index row) {
    for (std::size_t i = 0; i < taken.size(); ++i) {
      const auto clashes = [&](MaskBlock entry) { return (taken[i][entry.block] & entry.bits) != 0; };
      if (std::ranges::any_of(matrix.classes[i].rows[row], clashes)) return false;
    }
    return true;
  };
  std::vector<float> prices(by_sites.size());
  double packed = 0;
  for (const auto& [sites, row] : by_sites) {
    if (!is_free(row)) continue;
    for (std::size_t i = 0; i < taken.size(); ++i) {
      for (const MaskBlock entry : matrix.classes[i].rows[row]) taken[i][entry.block] |= entry.bits;
    }
    prices[row] = 1;
    ++packed;
  }
  return {std::move(prices), (packed - matrix.spare) / balls};
}

}  // namespace nukc
