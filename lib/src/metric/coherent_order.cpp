#include "metric/coherent_order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "metric/rough_kernels.hpp"
#include "util/memory.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// A coordinate above a row's number, so that entries are distinct and compare as their coordinates do.
using OrderEntry = std::uint64_t;

OrderEntry order_entry(float value, Index row) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  return OrderEntry{bits ^ (-(bits >> 31) | 1U << 31)} << 32 | row;
}

/// Moves the entries below `pivot` to the front without a branch, and returns their number.
std::size_t partition_entries(std::span<OrderEntry> entries, OrderEntry pivot) {
  std::size_t below = 0;
  for (OrderEntry& entry : entries) {
    const OrderEntry value = entry;
    entry = entries[below];
    entries[below] = value;
    below += value < pivot ? 1 : 0;
  }
  return below;
}

/// Moves the `count` least entries to the front, by quickselect.
void select_entries(std::span<OrderEntry> entries, std::size_t count) {
  // Random pivots need this many rounds only with a vanishing chance; an unlucky order of the input might.
  for (int rounds_left = 64; count > 0 && count < entries.size(); --rounds_left) {
    if (entries.size() < 3 || rounds_left == 0) {
      std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(count));
      return;
    }
    const auto [low, high] = std::minmax(entries.front(), entries.back());
    const std::size_t below = partition_entries(entries, std::clamp(entries[entries.size() / 2], low, high));
    entries = count < below ? entries.first(below) : entries.subspan(below);
    count -= count < below ? 0 : below;
  }
}

class Bisection {
 public:
  Bisection(std::span<const float> rows, std::size_t width)
      : rows_(rows), width_(width), sums_(width), squares_(width) {}

  /// Appends the depths of the cuts, from left to right.
  void split(std::span<OrderEntry> entries, Index depth, std::vector<Index>& cut_depths) {
    if (entries.size() <= kPanelSize) return;
    work_done += 7 * entries.size() + 300;
    const std::size_t axis = widest_axis(entries);
    for (OrderEntry& entry : entries) entry = order_entry(row_of(entry)[axis], static_cast<Index>(entry));
    const std::size_t count =
        entries.size() < kFewestForGap ? split_in_half(entries) : split_at_gap(entries, axis);
    split(entries.first(count), depth + 1, cut_depths);
    cut_depths.push_back(depth);
    split(entries.subspan(count), depth + 1, cut_depths);
  }

 private:
  /// The rows that choose a cut.
  static constexpr std::size_t kSample = 32;

  /// With fewer rows, whole panels leave little choice of a cut.
  static constexpr std::size_t kFewestForGap = 6 * kPanelSize;

  /// Each side of a cut gets at least this part of the rows, which bounds the depth.
  static constexpr std::size_t kLeastPart = 8;

  [[nodiscard]] const float* row_of(OrderEntry entry) const {
    return &rows_[static_cast<Index>(entry) * width_];
  }

  static std::size_t whole_panels(std::size_t rows) {
    return (rows + kPanelSize / 2) / kPanelSize * kPanelSize;
  }

  /// The one of greatest variance.
  std::size_t widest_axis(std::span<const OrderEntry> entries) {
    const std::size_t count = std::min(kSample, entries.size() / 2);
    std::ranges::fill(sums_, 0);
    std::ranges::fill(squares_, 0);
    const float* const origin = row_of(entries.back());
    for (std::size_t i = 0, stride = entries.size() / count; i < count; ++i) {
      const float* const row = row_of(entries[i * stride]);
      for (std::size_t axis = 0; axis < width_; ++axis) {
        const float offset = row[axis] - origin[axis];
        sums_[axis] += offset;
        squares_[axis] += offset * offset;
      }
    }
    for (std::size_t axis = 0; axis < width_; ++axis) {
      squares_[axis] -= sums_[axis] * sums_[axis] / static_cast<float>(count);
    }
    return std::ranges::max_element(squares_) - squares_.begin();
  }

  /// Otsu's threshold on a sample: the cut that leaves the least variance within its two sides.
  [[nodiscard]] OrderEntry threshold(std::span<const OrderEntry> entries, std::size_t axis) const {
    std::array<OrderEntry, kSample> sample;
    for (std::size_t i = 0; i < kSample; ++i) sample[i] = entries[i * entries.size() / kSample];
    std::ranges::sort(sample);
    const auto value = [&](std::size_t i) { return row_of(sample[i])[axis]; };
    double mean = 0;
    for (std::size_t i = 0; i < kSample; ++i) mean += double{value(i)} / kSample;
    OrderEntry best = sample[kSample / 2];
    double most = 0;
    double excess = 0;
    for (std::size_t i = 1; i < kSample; ++i) {
      excess += value(i - 1) - mean;
      const double between = excess * excess / static_cast<double>(i * (kSample - i));
      if (between <= most || value(i - 1) == value(i)) continue;
      most = between;
      best = order_entry((value(i - 1) + value(i)) / 2, 0);
    }
    return best;
  }

  // Both return the size of the first side.

  static std::size_t split_in_half(std::span<OrderEntry> entries) {
    const std::size_t count = whole_panels(entries.size() / 2);
    select_entries(entries, count);
    return count;
  }

  [[nodiscard]] std::size_t split_at_gap(std::span<OrderEntry> entries, std::size_t axis) const {
    const std::size_t below = partition_entries(entries, threshold(entries, axis));
    const std::size_t least = entries.size() / kLeastPart;
    const std::size_t count = whole_panels(std::clamp(below, least, entries.size() - least));
    if (count < below) select_entries(entries.first(below), count);
    if (count > below) select_entries(entries.subspan(below), count - below);
    return count;
  }

  std::span<const float> rows_;
  std::size_t width_;
  std::vector<float> sums_;
  std::vector<float> squares_;
};

}  // namespace

CoherentOrder coherent_order(std::span<const float> rows, std::size_t width) {
  std::vector<OrderEntry> entries = large_vector<OrderEntry>(rows.size() / width);
  for (Index row = 0; row < entries.size(); ++row) entries[row] = row;
  CoherentOrder order{large_vector<Index>(entries.size())};
  Bisection(rows, width).split(entries, 0, order.cut_depths);
  std::ranges::transform(entries, order.rows.begin(),
                         [](OrderEntry entry) { return static_cast<Index>(entry); });
  return order;
}

}  // namespace nukc
