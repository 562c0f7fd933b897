#include "metric/kd_tree.hpp"

#include "metric/kd_nodes.hpp"
#include "metric/kd_survey.hpp"
#include "metric/norms.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// Each node knows its farthest point, so a new center visits only the boxes in which it can be the nearest.
template <std::size_t D, class Fold>
class KdTraversal final : public Traversal {
 public:
  explicit KdTraversal(const KdNodes<D>& tree)
      : tree_(tree),
        keys_(large_vector(tree.layout.size(), kInfinity)),
        owners_(large_vector<Index>(tree.layout.size())),
        worst_(tree.nodes.size(), kInfinity) {}

  void add(Index center) override {
    lower(0, tree_.vector_of(center));
    ++centers_;
  }

  [[nodiscard]] Neighbor farthest() const override {
    if (centers_ == 0) return {0, kInfinity};
    return {first_worst(0), tree_.space.key_to_distance(worst_[0])};
  }

  [[nodiscard]] std::vector<Index> owners() const override {
    std::vector<Index> by_position(owners_.size());
    for (std::size_t slot = 0; slot < owners_.size(); ++slot) by_position[tree_.layout[slot]] = owners_[slot];
    return by_position;
  }

 private:
  double lower(Index at, const typename KdNodes<D>::Vector& center) {
    const auto& node = tree_.nodes[at];
    if (KdNodes<D>::template least_key<Fold>(center, node) >= worst_[at]) return worst_[at];
    if (node.second_child != 0) {
      const double first = lower(at + 1, center);
      return worst_[at] = std::max(first, lower(node.second_child, center));
    }
    work_done += 2 * (node.end - node.begin);
    double worst = 0;
    const Index owner = centers_;
    for (Index slot = node.begin, end = node.end; slot < end; ++slot) {
      const double key = tree_.template key<Fold>(center, slot);
      owners_[slot] = key < keys_[slot] ? owner : owners_[slot];
      keys_[slot] = std::min(key, keys_[slot]);
      worst = std::max(worst, keys_[slot]);
    }
    return worst_[at] = worst;
  }

  [[nodiscard]] Index first_worst(Index at) const {
    Index first = std::numeric_limits<Index>::max();
    if (worst_[at] < worst_[0]) return first;
    const auto& node = tree_.nodes[at];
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
};

template <std::size_t D, class Fold>
class KdTree final : public BallIndex {
 public:
  KdTree(const PointSpace& space, std::span<const Index> points) : tree_(space, points) {}

  [[nodiscard]] std::span<const Index> layout() const override { return tree_.layout; }

  void hits(Index center, double radius, Hits& found) const override {
    found.runs.clear();
    found.slots.clear();
    collect(0, tree_.vector_of(center), tree_.space.key_limit(radius), found);
    work_done += 100 + 20 * found.runs.size() + 3 * found.slots.size();
  }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    found.clear();
    measure({center, radius},
            [&](Index slot, double distance) { found.push_back({tree_.layout[slot], distance}); });
  }

  void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                       const Poll& poll) const override {
    Pacer pacer(poll);
    std::vector<RoughNeighbor> members;
    for (std::size_t i = 0; i < balls.size(); ++i) {
      pacer.step();
      members.clear();
      measure(balls[i], [&](Index slot, double distance) {
        members.push_back({slot, rounded_down(stretch(distance, balls[i].radius))});
      });
      visit(i, members);
    }
  }

  [[nodiscard]] std::unique_ptr<Survey> survey() const override {
    return std::make_unique<KdSurvey<D, Fold>>(tree_);
  }

  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override {
    return std::make_unique<KdTraversal<D, Fold>>(tree_);
  }

 private:
  using Nodes = KdNodes<D>;

  /// Calls take(slot, distance) for each member.
  template <class Take>
  void measure(Ball ball, const Take& take) const {
    thread_local Hits inside;
    hits(ball.center, ball.radius, inside);
    const auto from = tree_.vector_of(ball.center);
    const auto add = [&](Index slot) {
      take(slot, tree_.space.key_to_distance(tree_.template key<Fold>(from, slot)));
    };
    for (const auto [begin, end] : inside.runs) {
      for (Index slot = begin; slot < end; ++slot) add(slot);
      work_done += 4 * (end - begin);
    }
    for (const Index slot : inside.slots) add(slot);
    work_done += 4 * inside.slots.size();
  }

  [[gnu::noinline]] void collect(Index at, const typename Nodes::Vector& center, double limit,
                                 Hits& found) const {
    const auto& node = tree_.nodes[at];
    if (Nodes::template least_key<Fold>(center, node) > limit) return;
    if (Nodes::template greatest_key<Fold>(center, node) <= limit) {
      found.runs.push_back({node.begin, node.end});
    } else if (node.second_child != 0) {
      collect(at + 1, center, limit, found);
      collect(node.second_child, center, limit, found);
    } else {
      std::array<Index, Nodes::kLeafSize> inside;
      std::size_t kept = 0;
      for (Index slot = node.begin, end = node.end; slot < end; ++slot) {
        inside[kept] = slot;
        kept += tree_.template key<Fold>(center, slot) <= limit ? 1 : 0;
      }
      found.slots.insert(found.slots.end(), inside.begin(), inside.begin() + kept);
    }
  }

  Nodes tree_;
};

}  // namespace

std::unique_ptr<BallIndex> make_kd_tree(const PointSpace& space, std::span<const Index> points) {
  return with_fold(space.norm(), [&]<class Fold>(Fold) -> std::unique_ptr<BallIndex> {
    if (space.dimension() <= 2) return std::make_unique<KdTree<2, Fold>>(space, points);
    if (space.dimension() == 3) return std::make_unique<KdTree<3, Fold>>(space, points);
    return std::make_unique<KdTree<kMostTreeDimensions, Fold>>(space, points);
  });
}

}  // namespace nukc
