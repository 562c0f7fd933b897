#include "metric/panel_traversal.hpp"

#include <queue>

#include "util/memory.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

/// A panel's farthest point, as it was when last looked at. Distances only fall.
struct PanelWorst {
  double distance;
  Index position;
  Index panel;

  bool operator==(const PanelWorst&) const = default;
  bool operator<(const PanelWorst& other) const {
    return distance != other.distance ? distance < other.distance : position > other.position;
  }
};

class PanelTraversal final : public Traversal {
 public:
  explicit PanelTraversal(const Panels& panels)
      : panels_(panels),
        distances_(large_vector(panels.points().size(), kInfinity)),
        owners_(large_vector<Index>(distances_.size())),
        centers_met_(panels.node_count(0)) {
    for (std::size_t level = 0; level <= panels.height(); ++level) {
      limits_.emplace_back(panels.node_count(level), PanelRow::all(std::numeric_limits<float>::max()));
    }
    // The lanes beyond the last point would otherwise keep their boxes open to every center.
    for (std::size_t level = 0, used = distances_.size(); level < limits_.size();
         used = limits_[level++].size()) {
      for (std::size_t lane = used; lane % kPanelSize != 0; ++lane) {
        limits_[level].back().lanes[lane % kPanelSize] = -1;
      }
    }
    for (Index panel = 0; panel < centers_met_.size(); ++panel) queue_.push(worst_in(panel));
  }

  void add(Index center) override {
    centers_.push_back(center);
    probes_.resize(is_lazy() ? centers_.size() * panels_.dimension() : panels_.dimension());
    panels_.frame().convert(center, &probes_[probes_.size() - panels_.dimension()]);
    if (is_lazy()) {
      limit_backlog();
    } else {
      descend(panels_.height(), 0);
    }
    settle_top();
  }

  [[nodiscard]] Neighbor farthest() const override { return {queue_.top().position, queue_.top().distance}; }

  [[nodiscard]] std::vector<Index> owners() const override {
    PanelTraversal complete = *this;
    for (Index panel = 0; is_lazy() && panel < centers_met_.size(); ++panel) complete.catch_up(panel);
    std::vector<Index> by_position(owners_.size());
    for (Index slot = 0; slot < owners_.size(); ++slot)
      by_position[panels_.layout()[slot]] = complete.owners_[slot];
    return by_position;
  }

 private:
  [[nodiscard]] bool is_lazy() const { return panels_.height() == 0; }

  [[nodiscard]] Index lanes_in(Index panel) const {
    return std::min<Index>(kPanelSize, distances_.size() - panel * kPanelSize);
  }

  [[nodiscard]] PanelWorst worst_in(Index panel) const {
    PanelWorst worst{-1, 0, panel};
    for (Index slot = panel * kPanelSize, end = slot + lanes_in(panel); slot < end; ++slot) {
      worst = std::max(worst, {distances_[slot], panels_.layout()[slot], panel});
    }
    return worst;
  }

  void settle_top() {
    while (true) {
      const Index panel = queue_.top().panel;
      if (is_lazy()) catch_up(panel);
      const PanelWorst worst = worst_in(panel);
      if (worst == queue_.top()) return;
      queue_.pop();
      queue_.push(worst);
      work_done += 120;
    }
  }

  /// `center` counts the centers before it.
  void offer(Index panel, Index lane, Index center) {
    const Index slot = panel * kPanelSize + lane;
    const double distance = panels_.space().counted_distance(centers_[center], panels_.points()[slot]);
    if (distance >= distances_[slot]) return;
    distances_[slot] = distance;
    owners_[slot] = center;
    limits_[0][panel].lanes[lane] =
        distance == 0 ? -1 : panels_.frame().outer_key(distance, panels_.slack(slot));
  }

  /// Takes the newest center to a node, and returns whether the node's limits may have fallen.
  bool descend(std::size_t level, Index node) {
    PanelRow keys;
    PanelRow& limits = limits_[level][node];
    const LaneMask within = panels_.node_keys(level, node, probes_.data(), limits, keys);
    if (level == 0) {
      for_each_lane(
          within, [&](Index lane) { panels_.space().prefetch(panels_.points()[node * kPanelSize + lane]); });
      for_each_lane(within, [&](Index lane) { offer(node, lane, centers_.size() - 1); });
      return within != 0;
    }
    bool fallen = false;
    for_each_lane(within, [&](Index lane) {
      const Index child = node * kPanelSize + lane;
      if (!descend(level - 1, child)) return;
      limits.lanes[lane] = std::ranges::max(limits_[level - 1][child].lanes);
      fallen = true;
    });
    return fallen;
  }

  /// Has the panel meet the centers that came since it last did.
  void catch_up(Index panel) {
    const Index first = std::exchange(centers_met_[panel], centers_.size());
    if (first == centers_.size()) return;
    keys_.resize(centers_.size() - first);
    panels_.block_keys(panel, 1, std::span(probes_).subspan(first * panels_.dimension()), keys_.data());
    const PanelRow limits = limits_of_nearest(panel);
    for (Index i = 0; i < keys_.size(); ++i) {
      int within = 0;
      for (Index lane = 0; lane < kPanelSize; ++lane)
        within += keys_[i].lanes[lane] <= limits.lanes[lane] ? 1 : 0;
      for (Index lane = 0; within > 0 && lane < kPanelSize; ++lane) {
        if (keys_[i].lanes[lane] <= limits.lanes[lane]) offer(panel, lane, first + i);
      }
    }
    work_done += 100 + 4 * keys_.size();
  }

  /// The panel's limits, tightened to the centers in keys_ that can be the nearest of those.
  [[nodiscard]] PanelRow limits_of_nearest(Index panel) const {
    PanelRow least = keys_.front();
    for (const PanelRow& row : keys_) {
      for (Index lane = 0; lane < kPanelSize; ++lane)
        least.lanes[lane] = std::min(least.lanes[lane], row.lanes[lane]);
    }
    PanelRow limits = limits_[0][panel];
    for (Index lane = 0; lane < lanes_in(panel); ++lane) {
      if (least.lanes[lane] > limits.lanes[lane]) continue;
      const float rival =
          panels_.frame().rival_key(least.lanes[lane], panels_.slack(panel * kPanelSize + lane));
      limits.lanes[lane] = std::min(limits.lanes[lane], rival);
    }
    return limits;
  }

  /// When the largest distance collapses, all panels catch up in one call, which nothing can interrupt. So
  /// they take turns to do so before it could take long.
  void limit_backlog() {
    // Pairs of a panel's row and a center: about half a second.
    constexpr std::size_t kMostBacklog = 3'000'000'000;
    constexpr std::size_t kFewestForBlock = 64;
    const std::size_t panels = centers_met_.size();
    const std::size_t lag = std::max(kFewestForBlock, kMostBacklog / (panels * panels_.dimension()));
    for (std::size_t panel = centers_.size() % lag; panel < panels; panel += lag) {
      if (centers_.size() - centers_met_[panel] >= lag / 2) catch_up(panel);
    }
  }

  const Panels& panels_;
  std::vector<double> distances_;
  std::vector<Index> owners_;

  /// By level and node: a center with a larger rough key than a lane's comes no closer to any point there.
  std::vector<std::vector<PanelRow>> limits_;
  std::priority_queue<PanelWorst> queue_;

  std::vector<Index> centers_;
  std::vector<float> probes_;  ///< of all centers if lazy, and else of the newest
  std::vector<Index> centers_met_;
  std::vector<PanelRow> keys_;
};

}  // namespace

std::unique_ptr<Traversal> make_panel_traversal(const Panels& panels) {
  return std::make_unique<PanelTraversal>(panels);
}

}  // namespace nukc
