#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "metric/point_space.hpp"
#include "util/memory.hpp"

namespace nukc {

/// The points and boxes of a k-d tree in D dimensions. Missing dimensions are zero, which changes no key.
template <std::size_t D>
class KdNodes {
 public:
  using Vector = std::array<double, D>;

  /// The slots from `begin` to `end`, and the least box around them. A node's first child follows it.
  struct Node {
    Vector low;
    Vector high;
    Index begin;
    Index end;
    Index second_child;  ///< 0 in a leaf
  };

  KdNodes(const PointSpace& of, std::span<const Index> points)
      : space(of), vectors(large_vector<Vector>(points.size())), layout(all_indices(points.size())) {
    std::ranges::transform(points, vectors.begin(), [&](Index point) { return vector_of(point); });
    reserve_large(nodes, points.size() / kLeafSize * 4);
    build(0, static_cast<Index>(points.size()));
  }

  [[nodiscard]] Vector vector_of(Index point) const {
    Vector vector{};
    for (std::size_t i = 0; i < D; ++i) vector[i] = i < space.dimension() ? space.coordinate(point, i) : 0;
    return vector;
  }

  // Rounding is monotone, so the keys of a box bound the keys of its points exactly.

  template <class Fold>
  [[nodiscard]] double key(const Vector& from, Index slot) const {
    return folded<Fold>([&](std::size_t i) { return from[i] - vectors[slot][i]; });
  }

  template <class Fold>
  static double least_key(const Vector& from, const Node& node) {
    return folded<Fold>(
        [&](std::size_t i) { return from[i] - std::min(std::max(from[i], node.low[i]), node.high[i]); });
  }

  template <class Fold>
  static double greatest_key(const Vector& from, const Node& node) {
    return folded<Fold>(
        [&](std::size_t i) { return std::max(from[i] - node.low[i], node.high[i] - from[i]); });
  }

  /// A larger leaf holds copies of one point.
  static constexpr Index kLeafSize = 48;

  const PointSpace& space;
  std::vector<Vector> vectors;
  std::vector<Index> layout;
  std::vector<Node> nodes;

 private:
  template <class Fold, class Difference>
  static double folded(const Difference& difference) {
    double key = Fold::term(difference(0));
    for (std::size_t i = 1; i < D; ++i) key = Fold::fold(key, Fold::term(difference(i)));
    return key;
  }

  [[nodiscard]] Node box(Index begin, Index end) const {
    Node node{vectors[begin], vectors[begin], begin, end, 0};
    for (Index slot = begin; slot < end; ++slot) {
      for (std::size_t i = 0; i < D; ++i) {
        node.low[i] = std::min(node.low[i], vectors[slot][i]);
        node.high[i] = std::max(node.high[i], vectors[slot][i]);
      }
    }
    return node;
  }

  /// Halves the box along its longest side: no median to find, and no branch for the processor to mispredict.
  void build(Index begin, Index end) {
    const std::size_t self = nodes.size();
    const Node node = nodes.emplace_back(box(begin, end));
    std::size_t axis = 0;
    for (std::size_t i = 1; i < D; ++i) {
      if (node.high[i] - node.low[i] > node.high[axis] - node.low[axis]) axis = i;
    }
    if (end - begin <= kLeafSize || node.high[axis] == node.low[axis]) return;

    double cut = (node.low[axis] + node.high[axis]) / 2;
    if (cut <= node.low[axis]) cut = node.high[axis];
    Index middle = begin;
    for (Index slot = begin; slot < end; ++slot) {
      const Index below = vectors[slot][axis] < cut ? 1 : 0;
      std::swap(vectors[slot], vectors[middle]);
      std::swap(layout[slot], layout[middle]);
      middle += below;
    }
    build(begin, middle);
    nodes[self].second_child = static_cast<Index>(nodes.size());
    build(middle, end);
  }
};

}  // namespace nukc
