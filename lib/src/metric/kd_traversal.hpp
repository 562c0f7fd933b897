#pragma once

#include "metric/kd_nodes.hpp"
#include "util/numbers.hpp"

namespace nukc {

/// Each node knows its farthest point, so a new center visits only the boxes in which it can be the nearest.
template <std::size_t D, class Fold>
class KdTraversal final : public Traversal {
 public:
  explicit KdTraversal(const KdNodes<D>& tree)
      : tree_(tree),
        keys_(large_vector(tree.layout.size(), kInfinity)),
        owners_(large_vector<Index>(tree.layout.size())),
        worst_(tree.nodes.size(), kInfinity),
        queue_(tree.nodes.size() + 2),
        inner_(tree.nodes.size()),
        leaves_(tree.nodes.size()) {}

  void add(Index center) override {
    const Vector from = tree_.vector_of(center);
    const auto [inner, leaves] = reach(from);
    for (std::size_t i = 0; i < std::min(kAhead, leaves); ++i) prefetch(tree_.nodes[leaves_[i]]);
    for (std::size_t i = 0; i < leaves; ++i) {
      if (i + kAhead < leaves) prefetch(tree_.nodes[leaves_[i + kAhead]]);
      worst_[leaves_[i]] = lower(tree_.nodes[leaves_[i]], from);
    }
    for (std::size_t i = inner; i-- > 0;) {
      const Index at = inner_[i];
      worst_[at] = std::max(worst_[at + 1], worst_[tree_.nodes[at].second_child]);
    }
    work_done += 200 + 20 * inner;
    ++centers_;
  }

  [[nodiscard]] Neighbor farthest() const override {
    if (centers_ == 0) return {0, kInfinity};
    return {first_worst(0), tree_.space.key_to_distance(worst_[0])};
  }

  [[nodiscard]] std::vector<Index> owners() const override {
    std::vector<Index> by_position = large_vector<Index>(owners_.size());
    for (std::size_t slot = 0; slot < owners_.size(); ++slot) by_position[tree_.layout[slot]] = owners_[slot];
    return by_position;
  }

 private:
  using Vector = typename KdNodes<D>::Vector;
  using Node = typename KdNodes<D>::Node;

  /// The number of leaves that are on their way from memory.
  static constexpr std::size_t kAhead = 4;

  /// Lists the inner nodes and the leaves where the center can be the nearest, and returns their numbers.
  /// Breadth first and without branches, so that the processor fetches many nodes at once.
  std::pair<std::size_t, std::size_t> reach(const Vector& center) {
    std::size_t inner = 0;
    std::size_t leaves = 0;
    for (std::size_t next = 0; next <= 2 * inner; ++next) {
      const Index at = queue_[next];
      const Node& node = tree_.nodes[at];
      const std::size_t reached = KdNodes<D>::template least_key<Fold>(center, node) < worst_[at] ? 1 : 0;
      const std::size_t has_children = node.second_child != 0 ? 1 : 0;
      queue_[2 * inner + 1] = at + 1;
      queue_[2 * inner + 2] = node.second_child;
      inner_[inner] = leaves_[leaves] = at;
      inner += reached & has_children;
      leaves += reached & ~has_children;
    }
    return {inner, leaves};
  }

  [[gnu::always_inline]] void prefetch(const Node& leaf) const {
    constexpr Index kLine = 64;
    const Index end = std::min(leaf.end, leaf.begin + KdNodes<D>::kLeafSize);
    for (Index slot = leaf.begin; slot < end; slot += kLine / sizeof(Vector))
      __builtin_prefetch(&tree_.vectors[slot]);
    for (Index slot = leaf.begin; slot < end; slot += kLine / sizeof(double))
      __builtin_prefetch(&keys_[slot]);
    for (Index slot = leaf.begin; slot < end; slot += kLine / sizeof(Index))
      __builtin_prefetch(&owners_[slot]);
  }

  /// Returns the leaf's largest key.
  double lower(const Node& leaf, Vector center) {
    work_done += 20 + (leaf.end - leaf.begin) * D / 2;
    double worst = 0;
    const Index owner = centers_;
    for (std::size_t slot = leaf.begin, end = leaf.end; slot < end; ++slot) {
      const double key = tree_.template key<Fold>(center, slot);
      owners_[slot] = key < keys_[slot] ? owner : owners_[slot];
      keys_[slot] = std::min(key, keys_[slot]);
      worst = std::max(worst, keys_[slot]);
    }
    return worst;
  }

  [[nodiscard]] Index first_worst(Index at) const {
    Index first = std::numeric_limits<Index>::max();
    if (worst_[at] < worst_[0]) return first;
    const Node& node = tree_.nodes[at];
    if (node.second_child != 0) return std::min(first_worst(at + 1), first_worst(node.second_child));
    for (Index slot = node.begin; slot < node.end; ++slot) {
      if (keys_[slot] == worst_[0]) first = std::min(first, tree_.layout[slot]);
    }
    return first;
  }

  const KdNodes<D>& tree_;
  std::vector<double> keys_;
  std::vector<Index> owners_;
  std::vector<double> worst_;
  Index centers_ = 0;

  /// The lists of reach(). The queue always starts with the root.
  std::vector<Index> queue_;
  std::vector<Index> inner_;
  std::vector<Index> leaves_;
};

}  // namespace nukc
