#pragma once

#include "metric/kd_nodes.hpp"
#include "util/monotone.hpp"
#include "util/numbers.hpp"
#include "util/pacer.hpp"

namespace nukc {

/// Descends with the balls that can be the best for some point of a node, as in the filtering algorithm of
/// Kanungo et al. (2002), and skips a node that one ball covers within the floor.
template <std::size_t D, class Fold>
class KdSurvey final : public Survey {
 public:
  explicit KdSurvey(const KdNodes<D>& tree) : tree_(tree) {}

  void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                  const Poll& poll) override {
    candidates_.clear();
    double covered_key = -1;
    for (Index ball = 0; ball < balls.size(); ++ball) {
      const auto [center, radius] = balls[ball];
      if (ball == 0 || radius != balls[ball - 1].radius) covered_key = key_within(radius, floor);
      candidates_.push_back({tree_.vector_of(center), radius, covered_key, ball});
    }
    work_done += 20 * balls.size();
    found.clear();
    if (floor == kInfinity) return;
    Pacer pacer(poll);
    descend(0, 0, found, pacer);
  }

 private:
  using Nodes = KdNodes<D>;
  using Node = typename Nodes::Node;

  struct Candidate {
    typename Nodes::Vector center;
    double radius;

    /// The largest key whose stretch is within the floor; negative if there is none.
    double covered_key;
    Index ball;
  };

  [[nodiscard]] double stretch_at(double key, double radius) const {
    return stretch(tree_.space.key_to_distance(key), radius);
  }

  [[nodiscard]] double key_within(double radius, double floor) const {
    if (floor < 0) return -1;
    const double guess = radius > 0 && floor < kInfinity ? tree_.space.key_limit(radius * floor) : 0;
    return largest_within([&](double key) { return stretch_at(key, radius); }, floor, guess);
  }

  /// The candidates of the node's parent are those from `first` on.
  void descend(Index at, std::size_t first, std::vector<Served>& found, Pacer& pacer) {
    const Node& node = tree_.nodes[at];
    const std::size_t end = candidates_.size();
    if (!push_candidates(node, first)) return;
    if (node.second_child != 0) {
      descend(at + 1, end, found, pacer);
      descend(node.second_child, end, found, pacer);
    } else {
      pacer.step();
      list(node, std::span(candidates_).subspan(end), found);
    }
    candidates_.resize(end);
  }

  /// Returns false, and pushes none, if one of them covers the node.
  bool push_candidates(const Node& node, std::size_t first) {
    const std::size_t end = candidates_.size();
    work_done += 20 + 10 * (end - first);
    double guaranteed = kInfinity;
    for (std::size_t i = first; i < end; ++i) {
      const double key = Nodes::template greatest_key<Fold>(candidates_[i].center, node);
      if (key <= candidates_[i].covered_key) return false;
      guaranteed = std::min(guaranteed, stretch_at(key, candidates_[i].radius));
    }
    for (std::size_t i = first; i < end; ++i) {
      const Candidate candidate = candidates_[i];
      const double least =
          stretch_at(Nodes::template least_key<Fold>(candidate.center, node), candidate.radius);
      if (least <= guaranteed && least < kInfinity) candidates_.push_back(candidate);
    }
    return true;
  }

  void list(const Node& leaf, std::span<const Candidate> candidates, std::vector<Served>& found) const {
    const bool copies = leaf.low == leaf.high;
    for (Index slot = leaf.begin; slot < leaf.end; ++slot) {
      if (copies && slot > leaf.begin) {
        found.push_back({tree_.layout[slot], found.back().ball, found.back().stretch});
      } else if (copies || !is_covered(slot, candidates)) {
        found.push_back(best_ball(slot, candidates));
      }
    }
    work_done += (leaf.end - leaf.begin) * (copies ? 2 : 1 + candidates.size());
  }

  [[nodiscard]] bool is_covered(Index slot, std::span<const Candidate> candidates) const {
    bool covered = false;
    for (const Candidate& candidate : candidates) {
      covered |= tree_.template key<Fold>(candidate.center, slot) <= candidate.covered_key;
    }
    return covered;
  }

  [[nodiscard]] Served best_ball(Index slot, std::span<const Candidate> candidates) const {
    Served best{tree_.layout[slot], 0, kInfinity};
    for (const Candidate& candidate : candidates) {
      const double value = stretch_at(tree_.template key<Fold>(candidate.center, slot), candidate.radius);
      best.ball = value < best.stretch ? candidate.ball : best.ball;
      best.stretch = std::min(value, best.stretch);
    }
    work_done += 12 + 4 * candidates.size();
    return best;
  }

  const Nodes& tree_;

  /// A stack: those of each node on the way down.
  std::vector<Candidate> candidates_;
};

}  // namespace nukc
