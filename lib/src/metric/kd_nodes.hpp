#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <vector>

#include "metric/kd_grid.hpp"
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
      : space(of), vectors(large_vector<Vector>(points.size())), layout(large_vector<Index>(points.size())) {
    reserve_large(nodes, points.size() / kLeafSize * 4);
    build(0, static_cast<Index>(points.size()),
          [&](Index position) { return Entry{vector_of(points[position]), position}; });
    spare_vectors_ = std::vector<Vector>();
    spare_layout_ = std::vector<Index>();
  }

  [[nodiscard]] Vector vector_of(Index point) const {
    Vector vector{};
    for (std::size_t i = 0; i < D; ++i) vector[i] = i < space.dimension() ? space.coordinate(point, i) : 0;
    return vector;
  }

  // Rounding is monotone, so the keys of a box bound the keys of its points exactly.

  template <class Fold>
  [[nodiscard]] double key(const Vector& from, std::size_t slot) const {
    return key<Fold>(from, vectors[slot]);
  }

  template <class Fold>
  static double key(const Vector& from, const Vector& to) {
    return folded<Fold>([&](std::size_t i) { return from[i] - to[i]; });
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

  struct Entry {
    Vector vector;
    Index position;
  };

  static void widen(Node& node, const Vector& low, const Vector& high) {
    for (std::size_t i = 0; i < D; ++i) {
      node.low[i] = std::min(node.low[i], low[i]);
      node.high[i] = std::max(node.high[i], high[i]);
    }
  }

  template <class EntryAt>
  static Node leaf(Index begin, Index end, const EntryAt& entry_at) {
    Node node{entry_at(0).vector, entry_at(0).vector, begin, end, 0};
    for (Index i = 1; i < end - begin; ++i) {
      const Vector vector = entry_at(i).vector;
      widen(node, vector, vector);
    }
    return node;
  }

  /// Fills the slots with entry_at(0), entry_at(1), … in the order of a grid, and adds their nodes.
  template <class EntryAt>
  void build(Index begin, Index end, const EntryAt& entry_at) {
    // Cells of about a quarter of a leaf, but no more than the cache can fill at once.
    constexpr unsigned kMostHalvings = 10;
    const Index size = end - begin;
    const Node box = leaf(begin, end, entry_at);
    const auto put = [&](Index slot, const Entry& entry) {
      vectors[slot] = entry.vector;
      layout[slot] = entry.position;
    };
    work_done += (4 + 2 * D) * size;
    if (size <= kLeafSize || box.low == box.high) {
      for (Index i = 0; i < size; ++i) put(begin + i, entry_at(i));
      nodes.push_back(box);
      return;
    }
    const unsigned halvings = std::min<unsigned>(kMostHalvings, std::bit_width(size / (kLeafSize / 3)));
    const KdGrid<D> grid(box.low, box.high, halvings);
    auto cells = large_vector<typename KdGrid<D>::Cell>(size);
    std::vector<Index> bounds((1 << halvings) + 1);
    for (Index i = 0; i < size; ++i) ++bounds[cells[i] = grid.cell_of(entry_at(i).vector)];
    std::inclusive_scan(bounds.begin(), bounds.end(), bounds.begin(), std::plus(), begin);
    for (Index i = size; i-- > 0;) put(--bounds[cells[i]], entry_at(i));
    cells = decltype(cells)();
    add_nodes(bounds);
  }

  /// The subtree over a power of two of cells, which hold the slots between neighboring `bounds`.
  void add_nodes(std::span<const Index> bounds) {
    const Index begin = bounds.front();
    const Index end = bounds.back();
    const auto in_place = [&](Index i) { return Entry{vectors[begin + i], layout[begin + i]}; };
    if (end - begin <= kLeafSize) return nodes.push_back(leaf(begin, end, in_place));
    if (bounds.size() == 2) return rebuild(begin, end);
    const std::size_t half = bounds.size() / 2;
    if (bounds[half] == end) return add_nodes(bounds.first(half + 1));
    if (bounds[half] == begin) return add_nodes(bounds.subspan(half));

    const std::size_t self = nodes.size();
    nodes.emplace_back();
    add_nodes(bounds.first(half + 1));
    const auto second = static_cast<Index>(nodes.size());
    add_nodes(bounds.subspan(half));
    nodes[self] = {nodes[self + 1].low, nodes[self + 1].high, begin, end, second};
    widen(nodes[self], nodes[second].low, nodes[second].high);
  }

  /// A crowded cell gets a grid of its own.
  void rebuild(Index begin, Index end) {
    spare_vectors_.assign(vectors.begin() + begin, vectors.begin() + end);
    spare_layout_.assign(layout.begin() + begin, layout.begin() + end);
    build(begin, end, [this](Index i) { return Entry{spare_vectors_[i], spare_layout_[i]}; });
  }

  /// While building, the copy of the slots that are being sorted.
  std::vector<Vector> spare_vectors_;
  std::vector<Index> spare_layout_;
};

}  // namespace nukc
