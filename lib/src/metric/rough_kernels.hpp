#pragma once

// The vector code for *rough keys*: keys between points in single precision. Each lane folds one pair's
// differences in the order of the axes, so all processors with a fused multiply-add give the same bits.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "metric/ball_index.hpp"

namespace nukc {

/// A *panel* holds this many points, axis by axis.
inline constexpr Index kPanelSize = 16;

/// One float for each point of a panel.
struct alignas(64) PanelRow {
  float lanes[kPanelSize];

  static PanelRow all(float value) {
    PanelRow row;
    for (float& lane : row.lanes) lane = value;
    return row;
  }
};

/// One bit for each point of a panel.
using LaneMask = std::uint32_t;

/// Calls visit(lane) for each lane of the mask, in ascending order.
template <class Visit>
void for_each_lane(LaneMask mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<Index>(std::countr_zero(mask)));
}

/// A *probe* is one point's coordinates, side by side.
struct RoughKernels {
  /// The keys from a probe to a panel. Returns the lanes that are within their limits.
  LaneMask (*panel)(const PanelRow* panel, const float* probe, std::size_t dimension, const PanelRow& limits,
                    PanelRow& keys);

  /// The same for boxes, with a low and a high row for each axis. Rounding is monotone, so no point has a
  /// smaller key than its box.
  LaneMask (*boxes)(const PanelRow* boxes, const float* probe, std::size_t dimension, const PanelRow& limits,
                    PanelRow& keys);

  /// The keys from consecutive probes to consecutive panels, probe by probe.
  void (*block)(const PanelRow* panels, std::size_t panel_count, const float* probes, std::size_t probe_count,
                std::size_t dimension, PanelRow* keys);

  LaneMask (*within)(const PanelRow& keys, const PanelRow& limits);

  float (*least)(std::span<const PanelRow> keys);

  /// Lists the keys up to `limit` in place of depths, with slots from `first`, and returns their number.
  /// `out` needs room for all keys.
  std::size_t (*select)(std::span<const PanelRow> keys, float limit, Index first, RoughNeighbor* out);
};

RoughKernels rough_kernels(Norm norm);

}  // namespace nukc
