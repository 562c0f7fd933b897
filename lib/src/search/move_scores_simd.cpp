#include "util/simd.hpp"

#include <algorithm>

#include "search/move_scores.hpp"
#include "util/work.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/move_scores_simd.cpp"
#include <hwy/foreach_target.h>

#include "cover/mask_simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace nukc::HWY_NAMESPACE {
namespace {

constexpr Penalty kNoProfit = std::numeric_limits<Penalty>::min();

/// The ball's place in the block's lists, which it joins if need be.
HWY_INLINE std::size_t place_of(BlockScores& scores, Index ball) {
  const BlockTag<Index> tag;
  for (std::size_t i = 0; i < scores.balls.size(); i += kPart) {
    const auto found = hn::FindFirstTrue(tag, hn::Eq(hn::LoadU(tag, &scores.balls[i]), hn::Set(tag, ball)));
    if (found >= 0) return i + found;
  }
  const std::size_t place = scores.kept.size();
  if (place == scores.balls.size()) scores.balls.resize(place + kBlockSize, kNoBall);
  scores.kept.emplace_back();
  scores.balls[place] = ball;
  return place;
}

HWY_INLINE bool is_zero(const PerSite<Penalty>& values) {
  const BlockTag<Penalty> tag;
  auto any = hn::Zero(tag);
  for (Index i = 0; i < kBlockSize; i += kPart) any = hn::Or(any, hn::Load(tag, &values[i]));
  return hn::AllTrue(tag, hn::Eq(any, hn::Zero(tag)));
}

void add_gain(std::span<BlockScores> scores, const SiteMask& sites, Penalty amount) {
  for (const MaskBlock entry : sites) add_at_sites(scores[entry.block].gain, entry, amount);
}

void add_kept(std::span<BlockScores> scores, const SiteMask& sites, Index ball, Penalty amount) {
  for (const MaskBlock entry : sites) {
    BlockScores& block = scores[entry.block];
    const std::size_t place = place_of(block, ball);
    add_at_sites(block.kept[place], entry, amount);
    if (amount > 0 || !is_zero(block.kept[place])) continue;
    const std::size_t last = block.kept.size() - 1;
    block.kept[place] = block.kept[last];
    block.kept.pop_back();
    block.balls[place] = block.balls[last];
    block.balls[last] = kNoBall;
  }
}

Penalty best_sites(std::span<const BlockScores> scores, const SiteMask& sites,
                   std::span<const Penalty> losses, Penalty least_loss, SiteMask& best) {
  const BlockTag<Penalty> tag;
  thread_local std::vector<PerSite<Penalty>> scratch;
  if (scratch.size() < sites.size()) scratch.resize(sites.size());
  PerSite<Penalty>* const profits = scratch.data();
  auto most = hn::Set(tag, kNoProfit);
  std::size_t pairs = 0;
  for (std::size_t at = 0; at < sites.size(); ++at) {
    const BlockScores& block = scores[sites[at].block];
    pairs += block.kept.size();
    for (Index i = 0; i < kBlockSize; i += kPart) {
      auto net = hn::Set(tag, -least_loss);
      for (std::size_t j = 0; j < block.kept.size(); ++j) {
        net = hn::Max(net, hn::Sub(hn::Load(tag, &block.kept[j][i]), hn::Set(tag, losses[block.balls[j]])));
      }
      const auto profit = hn::IfThenElse(
          sites_in(tag, sites[at], i), hn::Add(net, hn::Load(tag, &block.gain[i])), hn::Set(tag, kNoProfit));
      hn::Store(profit, tag, &profits[at][i]);
      most = hn::Max(most, profit);
    }
  }
  most = hn::MaxOfLanes(tag, most);
  best.resize(sites.size());
  std::size_t count = 0;
  for (std::size_t at = 0; at < sites.size(); ++at) {
    unsigned bits = 0;
    for (Index i = 0; i < kBlockSize; i += kPart) {
      std::array<std::uint8_t, 8> bytes{};
      hn::StoreMaskBits(tag, hn::Eq(hn::Load(tag, &profits[at][i]), most), bytes.data());
      bits |= (bytes[0] | unsigned{bytes[1]} << 8) << i;
    }
    best[count] = {sites[at].block, static_cast<std::uint16_t>(bits)};
    count += bits != 0 ? 1 : 0;
  }
  best.resize(count);
  work_done += 30 + 8 * sites.size() + pairs;
  return hn::GetLane(most);
}

Penalty least_of(std::span<const Penalty> losses) {
  Penalty least = std::numeric_limits<Penalty>::max();
  for (const Penalty loss : losses) least = std::min(least, loss);
  return least;
}

}  // namespace
}  // namespace nukc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nukc {

void add_gain(std::span<BlockScores> scores, const SiteMask& sites, Penalty amount) {
  work_done += 8 + sites.size();
  NUKC_DISPATCH(add_gain)(scores, sites, amount);
}

void add_kept(std::span<BlockScores> scores, const SiteMask& sites, Index ball, Penalty amount) {
  work_done += 8 + 3 * sites.size();
  NUKC_DISPATCH(add_kept)(scores, sites, ball, amount);
}

Penalty best_sites(std::span<const BlockScores> scores, const SiteMask& sites,
                   std::span<const Penalty> losses, Penalty least_loss, SiteMask& best) {
  return NUKC_DISPATCH(best_sites)(scores, sites, losses, least_loss, best);
}

Penalty least_of(std::span<const Penalty> losses) {
  work_done += losses.size() / kBlockSize;
  return NUKC_DISPATCH(least_of)(losses);
}

}  // namespace nukc
#endif
