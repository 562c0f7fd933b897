#pragma once

#include <utility>

#include "metric/kd_nodes.hpp"
#include "util/numbers.hpp"
#include "util/vectorized.hpp"

namespace nukc {

/// Branch and bound for the farthest point. A center waits at a node until the search enters it, and
/// meanwhile bounds the node's keys by its farthest corner. So most points never meet most of the centers
/// that were their nearest for a time.
template <std::size_t D, class Fold>
class KdTraversal final : public Traversal {
 public:
  explicit KdTraversal(const KdNodes<D>& tree)
      : tree_(tree),
        keys_(large_vector(tree.layout.size(), kInfinity)),
        owners_(large_vector<Index>(tree.layout.size())),
        states_(large_vector<State>(tree.nodes.size())) {}

  void add(Index center) override {
    const auto number = static_cast<Index>(centers_.size());
    centers_.push_back(tree_.vector_of(center));
    receive(0, {&number, 1});
    worst_key_ = -1;
    search(0);
  }

  [[nodiscard]] Neighbor farthest() const override {
    return {worst_position_, centers_.empty() ? kInfinity : tree_.space.key_to_distance(worst_key_)};
  }

  [[nodiscard]] std::vector<Index> owners() const override {
    // Parents come before their children.
    for (Index at = 0; at < states_.size(); ++at) flush(at);
    std::vector<Index> by_position = large_vector<Index>(owners_.size());
    for (std::size_t slot = 0; slot < owners_.size(); ++slot) by_position[tree_.layout[slot]] = owners_[slot];
    return by_position;
  }

 private:
  using Nodes = KdNodes<D>;
  using Vector = typename Nodes::Vector;
  using Node = typename Nodes::Node;

  /// As many as fill a cache line.
  static constexpr Index kMostWaiting = 13;

  struct alignas(64) State {
    /// No point of the node has a larger key to its nearest among the centers that have come this far.
    double bound = kInfinity;
    Index count = 0;
    std::array<Index, kMostWaiting> waiting;
  };

  void search(Index at) {
    State& state = states_[at];
    if (state.bound < worst_key_) return;
    flush(at);
    const Node& node = tree_.nodes[at];
    if (node.second_child == 0) return take_worst(node, state.bound);
    Index first = at + 1;
    Index second = node.second_child;
    if (states_[first].bound < states_[second].bound) std::swap(first, second);
    search(first);
    search(second);
    state.bound = std::min(state.bound, std::max(states_[first].bound, states_[second].bound));
    work_done += 15;
  }

  /// `key` is the leaf's largest.
  void take_worst(const Node& leaf, double key) {
    if (key < worst_key_) return;
    Index first = key == worst_key_ ? worst_position_ : std::numeric_limits<Index>::max();
    for (Index slot = leaf.begin; slot < leaf.end; ++slot) {
      if (keys_[slot] == key) first = std::min(first, tree_.layout[slot]);
    }
    worst_key_ = key;
    worst_position_ = first;
    work_done += 30 + leaf.end - leaf.begin;
  }

  /// Hands a node's waiting centers to its children or its points.
  void flush(Index at) const {
    State& state = states_[at];
    if (state.count == 0) return;
    const std::span waiting(state.waiting.data(), std::exchange(state.count, 0));
    const Node& node = tree_.nodes[at];
    if (node.second_child != 0) {
      __builtin_prefetch(&tree_.nodes[node.second_child]);
      __builtin_prefetch(&states_[node.second_child]);
      receive(at + 1, waiting);
      receive(node.second_child, waiting);
    } else {
      state.bound = lower(node, waiting);
    }
  }

  /// Keeps the centers that can be the first nearest of some point in the node.
  void receive(Index at, std::span<const Index> centers) const {
    State& state = states_[at];
    const Node& node = tree_.nodes[at];
    if (state.count + centers.size() > kMostWaiting) flush(at);
    const double before = state.bound;
    double bound = before;
    for (const Index center : centers) {
      bound = std::min(bound, Nodes::template greatest_key<Fold>(centers_[center], node));
    }
    Index count = state.count;
    for (const Index center : centers) {
      const double key = Nodes::template least_key<Fold>(centers_[center], node);
      state.waiting[count] = center;
      count += static_cast<Index>(key < before) & static_cast<Index>(key <= bound);
    }
    state.bound = bound;
    state.count = count;
    work_done += 20 + 2 * D * centers.size();
  }

  /// Returns the leaf's largest key.
  double lower(const Node& leaf, std::span<const Index> centers) const {
    const std::span vectors(&tree_.vectors[leaf.begin], leaf.end - leaf.begin);
    double worst = 0;
    for (const Index center : centers) {
      worst = lower(vectors, centers_[center], center, &keys_[leaf.begin], &owners_[leaf.begin]);
    }
    work_done += 100 + centers.size() * vectors.size() * D / 2;
    return worst;
  }

  /// Keys have the order of their bit patterns, whose maximum the compiler can vectorize.
  NUKC_VECTORIZED static double lower(std::span<const Vector> vectors, Vector from, Index center,
                                      double* __restrict keys, Index* __restrict owners) {
    std::int64_t worst = 0;
    for (std::size_t i = 0; i < vectors.size(); ++i) {
      const double key = Nodes::template key<Fold>(from, vectors[i]);
      // Arithmetic, since the compiler makes a branch of a choice here, and no processor can predict it.
      owners[i] = std::max(owners[i], center * static_cast<Index>(key < keys[i]));
      keys[i] = std::min(key, keys[i]);
      worst = std::max(worst, std::bit_cast<std::int64_t>(keys[i]));
    }
    return std::bit_cast<double>(worst);
  }

  const Nodes& tree_;
  std::vector<Vector> centers_;
  double worst_key_ = -1;
  Index worst_position_ = 0;

  // Handing centers down changes these, but no answer.
  mutable std::vector<double> keys_;
  mutable std::vector<Index> owners_;
  mutable std::vector<State> states_;
};

}  // namespace nukc
