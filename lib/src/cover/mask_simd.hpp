// What the vector code on site masks shares. Highway includes it once for each instruction set.
#if defined(NUKC_MASK_SIMD) == defined(HWY_TARGET_TOGGLE)
#ifdef NUKC_MASK_SIMD
#undef NUKC_MASK_SIMD
#else
#define NUKC_MASK_SIMD
#endif

#include <hwy/highway.h>

#include "cover/site_mask.hpp"

HWY_BEFORE_NAMESPACE();
namespace nukc::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A vector holds a block of sites, or on a narrower instruction set a part of one.
template <class Value>
using BlockTag = hn::CappedTag<Value, kBlockSize>;
inline constexpr Index kPart = hn::MaxLanes(BlockTag<float>());

/// The sites of `entry` in the part of its block that begins at `first`.
template <class Tag>
HWY_INLINE auto sites_in(Tag tag, MaskBlock entry, Index first) {
  const unsigned bits = entry.bits >> first;
  const std::array<std::uint8_t, 8> bytes{static_cast<std::uint8_t>(bits),
                                          static_cast<std::uint8_t>(bits >> 8)};
  return hn::LoadMaskBits(tag, bytes.data());
}

template <class Value>
HWY_INLINE void add_at_sites(PerSite<Value>& values, MaskBlock entry, Value amount) {
  const BlockTag<Value> tag;
  for (Index i = 0; i < kBlockSize; i += kPart) {
    const auto old = hn::Load(tag, &values[i]);
    hn::Store(hn::IfThenElse(sites_in(tag, entry, i), hn::Add(old, hn::Set(tag, amount)), old), tag,
              &values[i]);
  }
}

}  // namespace nukc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
