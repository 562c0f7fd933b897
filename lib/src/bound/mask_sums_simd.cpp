#include "util/simd.hpp"

#include <algorithm>
#include <cmath>

#include "bound/mask_sums.hpp"
#include "util/work.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bound/mask_sums_simd.cpp"
#include <hwy/foreach_target.h>

#include "cover/mask_simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace nukc::HWY_NAMESPACE {
namespace {

/// In an order that does not depend on the width of a vector.
HWY_INLINE float sum_of_lanes(const PerSite<float>& lanes) {
  std::array<float, 4> sums{};
  for (Index i = 0; i < kBlockSize; i += 4) {
    for (Index j = 0; j < 4; ++j) sums[j] += lanes[i + j];
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

float collect_prices(std::span<const SiteMask> rows, std::span<const float> prices, SiteValues& values) {
  std::ranges::fill(values, PerSite<float>{});
  PerSite<float>* const blocks = values.data();
  std::size_t entries = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const float price = prices[row];
    for (const MaskBlock entry : rows[row]) add_at_sites(blocks[entry.block], entry, price);
    entries += rows[row].size();
  }
  work_done += 8 * rows.size() + entries;
  const BlockTag<float> tag;
  auto largest = hn::Zero(tag);
  for (const PerSite<float>& block : values) {
    for (Index i = 0; i < kBlockSize; i += kPart) largest = hn::Max(largest, hn::Load(tag, &block[i]));
  }
  return hn::GetLane(hn::MaxOfLanes(tag, largest));
}

float sharpen(SiteValues& values, float largest, int squarings) {
  // A value below this share of the largest would end below e^-20, and soon as a slow denormal number.
  const float least = std::max(0.3F, 1 - 20.0F / static_cast<float>(1 << squarings));
  const BlockTag<float> tag;
  PerSite<float> sums{};
  for (PerSite<float>& block : values) {
    for (Index i = 0; i < kBlockSize; i += kPart) {
      auto share = hn::Mul(hn::Load(tag, &block[i]), hn::Set(tag, 1 / largest));
      share = hn::IfThenElseZero(hn::Ge(share, hn::Set(tag, least)), share);
      for (int j = 0; j < squarings; ++j) share = hn::Mul(share, share);
      hn::Store(share, tag, &block[i]);
      hn::Store(hn::Add(hn::Load(tag, &sums[i]), share), tag, &sums[i]);
    }
  }
  return sum_of_lanes(sums);
}

void add_cover(std::span<const SiteMask> rows, const SiteValues& values, float factor,
               std::span<float> cover) {
  const BlockTag<float> tag;
  const PerSite<float>* const blocks = values.data();
  std::size_t entries = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const SiteMask& mask = rows[row];
    PerSite<float> sums;
    for (Index i = 0; i < kBlockSize; i += kPart) {
      // Two sums, so that one addition need not wait for the last.
      auto sum = hn::Zero(tag);
      auto other = hn::Zero(tag);
      for (const MaskBlock entry : mask) {
        const auto more = hn::IfThenElseZero(sites_in(tag, entry, i), hn::Load(tag, &blocks[entry.block][i]));
        const auto next = hn::Add(other, more);
        other = sum;
        sum = next;
      }
      hn::Store(hn::Add(sum, other), tag, &sums[i]);
    }
    cover[row] += factor * sum_of_lanes(sums);
    entries += mask.size();
  }
  work_done += 10 * rows.size() + entries / 2;
}

}  // namespace
}  // namespace nukc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nukc {

float collect_prices(std::span<const SiteMask> rows, std::span<const float> prices, SiteValues& values) {
  work_done += 2 * values.size();
  return NUKC_DISPATCH(collect_prices)(rows, prices, values);
}

float sharpen(SiteValues& values, float largest, int squarings) {
  work_done += 4 * values.size();
  return NUKC_DISPATCH(sharpen)(values, largest, squarings);
}

void add_cover(std::span<const SiteMask> rows, const SiteValues& values, float factor,
               std::span<float> cover) {
  NUKC_DISPATCH(add_cover)(rows, values, factor, cover);
}

}  // namespace nukc
#endif
