#include "util/simd.hpp"

// After the settings for Highway.
#include <array>
#include <limits>

#include "metric/rough_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metric/rough_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace nukc::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, kPanelSize>;
using Floats = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr Index kWidth = hn::MaxLanes(kTag);
constexpr Index kVectorsInRow = kPanelSize / kWidth;

struct AddSquare {
  static HWY_INLINE Floats to(Floats key, Floats gap) { return hn::MulAdd(gap, gap, key); }
};

struct AddMagnitude {
  static HWY_INLINE Floats to(Floats key, Floats gap) { return hn::Add(key, hn::Abs(gap)); }
};

struct KeepLargest {
  static HWY_INLINE Floats to(Floats key, Floats gap) { return hn::Max(key, hn::Abs(gap)); }
};

HWY_INLINE LaneMask lanes_within(const PanelRow& keys, const PanelRow& limits) {
  LaneMask within = 0;
  for (Index lane = 0; lane < kPanelSize; lane += kWidth) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(kTag, hn::Le(hn::Load(kTag, keys.lanes + lane), hn::Load(kTag, limits.lanes + lane)),
                      bits.data());
    within |= (bits[0] | LaneMask{bits[1]} << 8) << lane;
  }
  return within;
}

/// `gap(axis, lane)` gives the differences for a vector of lanes.
template <class Step, class Gap>
HWY_INLINE LaneMask fold_row(const Gap& gap, std::size_t dimension, const PanelRow& limits, PanelRow& keys) {
  Floats sums[kVectorsInRow];
  for (Floats& sum : sums) sum = hn::Zero(kTag);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    for (Index i = 0; i < kVectorsInRow; ++i) sums[i] = Step::to(sums[i], gap(axis, i * kWidth));
  }
  for (Index i = 0; i < kVectorsInRow; ++i) hn::Store(sums[i], kTag, keys.lanes + i * kWidth);
  return lanes_within(keys, limits);
}

template <class Step>
LaneMask panel_keys(const PanelRow* panel, const float* probe, std::size_t dimension, const PanelRow& limits,
                    PanelRow& keys) {
  const auto gap = [&](std::size_t axis, Index lane) HWY_ATTR {
    return hn::Sub(hn::Load(kTag, panel[axis].lanes + lane), hn::Set(kTag, probe[axis]));
  };
  return fold_row<Step>(gap, dimension, limits, keys);
}

template <class Step>
LaneMask box_keys(const PanelRow* boxes, const float* probe, std::size_t dimension, const PanelRow& limits,
                  PanelRow& keys) {
  const auto gap = [&](std::size_t axis, Index lane) HWY_ATTR {
    const Floats from = hn::Set(kTag, probe[axis]);
    const Floats low = hn::Load(kTag, boxes[2 * axis].lanes + lane);
    return hn::Sub(hn::Max(hn::Min(from, hn::Load(kTag, boxes[2 * axis + 1].lanes + lane)), low), from);
  };
  return fold_row<Step>(gap, dimension, limits, keys);
}

/// Some panels of a block, with all its probes.
struct Strip {
  const PanelRow* panels;
  const float* probes;
  std::size_t probe_count;
  std::size_t dimension;
  PanelRow* keys;
  std::size_t rows_per_probe;
};

/// The keys of a tile stay in registers along all axes.
template <class Step, Index kPanels, Index kProbes>
HWY_INLINE void tile_keys(const Strip& strip, std::size_t first_probe) {
  constexpr Index kVectors = kPanels * kVectorsInRow;
  const std::size_t dimension = strip.dimension;
  const float* const probes = strip.probes + first_probe * dimension;
  Floats sums[kProbes * kVectors];
#pragma GCC unroll 32
  for (Index i = 0; i < kProbes * kVectors; ++i) sums[i] = hn::Zero(kTag);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    Floats points[kVectors];
#pragma GCC unroll 16
    for (Index i = 0; i < kVectors; ++i) {
      const PanelRow& row = strip.panels[i / kVectorsInRow * dimension + axis];
      points[i] = hn::Load(kTag, row.lanes + i % kVectorsInRow * kWidth);
    }
#pragma GCC unroll 32
    for (Index i = 0; i < kProbes * kVectors; ++i) {
      const Floats from = hn::Set(kTag, probes[i / kVectors * dimension + axis]);
      sums[i] = Step::to(sums[i], hn::Sub(points[i % kVectors], from));
    }
  }
  PanelRow* const keys = strip.keys + first_probe * strip.rows_per_probe;
#pragma GCC unroll 32
  for (Index i = 0; i < kProbes * kVectors; ++i) {
    PanelRow& row = keys[i / kVectors * strip.rows_per_probe + i % kVectors / kVectorsInRow];
    hn::Store(sums[i], kTag, row.lanes + i % kVectorsInRow * kWidth);
  }
}

template <class Step, Index kPanels, Index kProbes>
void strip_keys(const Strip& strip, std::size_t probe = 0) {
  for (; probe + kProbes <= strip.probe_count; probe += kProbes) {
    tile_keys<Step, kPanels, kProbes>(strip, probe);
  }
  if constexpr (kProbes > 1) strip_keys<Step, kPanels, kProbes / 2>(strip, probe);
}

template <class Step>
void block_keys(const PanelRow* panels, std::size_t panel_count, const float* probes, std::size_t probe_count,
                std::size_t dimension, PanelRow* keys) {
  const auto strip_at = [&](std::size_t panel) {
    return Strip{panels + panel * dimension, probes, probe_count, dimension, keys + panel, panel_count};
  };
  // Tiles of 24 vectors of keys fit in the 32 registers of AVX-512, and tiles of 12 in the 16 of the others.
  std::size_t panel = 0;
  if constexpr (kVectorsInRow == 1) {
    for (; panel + 4 <= panel_count; panel += 4) strip_keys<Step, 4, 6>(strip_at(panel));
  }
  constexpr Index kProbes = kVectorsInRow < 12 ? 12 / kVectorsInRow : 1;
  for (; panel < panel_count; ++panel) strip_keys<Step, 1, kProbes>(strip_at(panel));
}

float least_key(std::span<const PanelRow> keys) {
  Floats least = hn::Set(kTag, std::numeric_limits<float>::infinity());
  for (const PanelRow& row : keys) {
    for (Index lane = 0; lane < kPanelSize; lane += kWidth) {
      least = hn::Min(least, hn::Load(kTag, row.lanes + lane));
    }
  }
  return hn::GetLane(hn::MinOfLanes(kTag, least));
}

/// Appends a row's keys up to `limit`, and returns their number.
HWY_INLINE std::size_t select_row(const PanelRow& row, float limit, Index first, RoughNeighbor* out) {
  if constexpr (kVectorsInRow == 1) {
    static_assert(sizeof(RoughNeighbor) == 2 * sizeof(Index) && offsetof(RoughNeighbor, slot) == 0);
    const hn::RebindToUnsigned<Tag> whole;
    const Floats keys = hn::Load(kTag, row.lanes);
    const auto within = hn::RebindMask(whole, hn::Le(keys, hn::Set(kTag, limit)));
    const auto slots = hn::Add(hn::Iota(whole, 0), hn::Set(whole, first));
    hn::StoreInterleaved2(hn::Compress(slots, within), hn::Compress(hn::BitCast(whole, keys), within), whole,
                          &out->slot);
    return hn::CountTrue(whole, within);
  }
  // Only AVX-512 has an instruction that compresses, and Highway's stand-in takes longer than the keys do.
  std::size_t count = 0;
  for_each_lane(lanes_within(row, PanelRow::all(limit)),
                [&](Index lane) { out[count++] = {first + lane, row.lanes[lane]}; });
  return count;
}

std::size_t select_keys(std::span<const PanelRow> keys, float limit, Index first, RoughNeighbor* out) {
  std::size_t count = 0;
  for (Index i = 0; i < keys.size(); ++i) {
    count += select_row(keys[i], limit, first + i * kPanelSize, out + count);
  }
  return count;
}

template <class Step>
RoughKernels kernels_with() {
  return {panel_keys<Step>, box_keys<Step>, block_keys<Step>, lanes_within, least_key, select_keys};
}

RoughKernels kernels_for(Norm norm) {
  if (norm == Norm::manhattan) return kernels_with<AddMagnitude>();
  return norm == Norm::chebyshev ? kernels_with<KeepLargest>() : kernels_with<AddSquare>();
}

}  // namespace
}  // namespace nukc::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nukc {

RoughKernels rough_kernels(Norm norm) { return NUKC_DISPATCH(kernels_for)(norm); }

}  // namespace nukc
#endif
