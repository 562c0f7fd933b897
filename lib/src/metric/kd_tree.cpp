#include "metric/kd_tree.hpp"

#include "metric/kd_nodes.hpp"
#include "metric/kd_survey.hpp"
#include "metric/kd_traversal.hpp"
#include "metric/norms.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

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
