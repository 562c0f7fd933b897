#pragma once

// A path's length is the exact sum of its edges, rounded once. So it is the same from either end, and in any
// search. Both types hold that rounded `value`, which is infinite unless given, and what the rounding lost.

#include <array>
#include <cstdint>
#include <span>

#include "nukc/metric.hpp"
#include "util/numbers.hpp"

namespace nukc {

/// Two doubles, by Knuth's two-sum. Exact for the graphs that has_short_sums() accepts.
struct PathLength {
  double value = kInfinity;
  double error = 0;

  [[nodiscard]] PathLength plus(double length) const {
    const double sum = value + length;
    const double taken = sum - value;
    const double rest = (value - (sum - taken)) + (length - taken) + error;
    const double rounded = sum + rest;
    return {rounded, rest - (rounded - sum)};
  }

  bool operator<(const PathLength& other) const {
    return value < other.value || (value == other.value && error < other.error);
  }
};

/// A fixed-point number with a bit for every digit that a path can have. Several times slower.
struct WidePathLength {
  /// From 2⁻¹⁰⁷⁴, the least double, to 2⁵⁹⁰, which is above 2³² of the longest edges.
  static constexpr std::size_t kWords = 26;

  double value = kInfinity;

  /// The most significant first.
  std::array<std::uint64_t, kWords> words{};

  [[nodiscard]] WidePathLength plus(double length) const;

  bool operator<(const WidePathLength& other) const {
    return value < other.value || (value == other.value && words < other.words);
  }
};

/// Whether the digits of all path lengths fit into a PathLength. They do unless the edges span some 15 orders
/// of magnitude together with their sum.
bool has_short_sums(std::size_t vertices, std::span<const Edge> edges);

}  // namespace nukc
