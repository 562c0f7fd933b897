#include "metric/panel_traversal.hpp"

#include <queue>
#include <utility>

#include "util/memory.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

/// A panel's farthest point when last looked at, or a bound on its distance with position 0. Distances only
/// fall.
struct PanelWorst {
  double distance;
  Index position;
  Index panel;

  bool operator==(const PanelWorst&) const = default;
  bool operator<(const PanelWorst& other) const {
    return distance != other.distance ? distance < other.distance : position > other.position;
  }
};

/// The rough key from each point of a panel to its nearest center, and the number of centers before that one.
struct PanelOwners {
  PanelRow keys = PanelRow::all(std::numeric_limits<float>::infinity());
  std::array<Index, kPanelSize> centers{};
};

class PanelTraversal final : public Traversal {
 public:
  explicit PanelTraversal(const Panels& panels)
      : panels_(panels),
        owners_(large_vector<PanelOwners>(panels.node_count(0))),
        limits_(panels.height() + 1),
        centers_met_(panels.node_count(0)) {
    for (std::size_t level = 0; level < limits_.size(); ++level) {
      limits_[level].resize(panels.node_count(level), PanelRow::all(-1));
      for (Index node = 0; node < limits_[level].size(); ++node) {
        std::fill_n(limits_[level][node].lanes, panels.lanes_in(level, node),
                    std::numeric_limits<float>::max());
      }
    }
    for (Index panel = 0; panel < owners_.size(); ++panel) queue_.push({kInfinity, 0, panel});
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
    for (Index panel = 0; is_lazy() && panel < owners_.size(); ++panel) complete.catch_up(panel);
    std::vector<Index> by_position(panels_.layout().size());
    for (Index slot = 0; slot < by_position.size(); ++slot) {
      by_position[panels_.layout()[slot]] = complete.owners_[slot / kPanelSize].centers[slot % kPanelSize];
    }
    return by_position;
  }

 private:
  [[nodiscard]] bool is_lazy() const { return panels_.height() == 0; }

  [[nodiscard]] double distance(Index panel, Index lane, Index center) const {
    return panels_.space().counted_distance(centers_[center], panels_.points()[panel * kPanelSize + lane]);
  }

  /// `largest` is the panel's largest rough key.
  [[nodiscard]] PanelWorst worst_in(Index panel, float largest) const {
    PanelWorst worst{-1, 0, panel};
    for (Index lane = 0; lane < panels_.lanes_in(0, panel); ++lane) {
      if (limits_[0][panel].lanes[lane] < largest) continue;
      const Index position = panels_.layout()[panel * kPanelSize + lane];
      worst = std::max(worst, {distance(panel, lane, owners_[panel].centers[lane]), position, panel});
    }
    return worst;
  }

  /// Lowers the top of the queue, first by rough keys and then exactly, until it stays.
  void settle_top() {
    while (true) {
      const Index panel = queue_.top().panel;
      if (is_lazy()) catch_up(panel);
      const float largest =
          std::ranges::max(std::span(owners_[panel].keys.lanes, panels_.lanes_in(0, panel)));
      PanelWorst worst{panels_.frame().outer_distance(largest, panels_.slack(panel)), 0, panel};
      if (worst.distance >= queue_.top().distance) worst = worst_in(panel, largest);
      if (worst == queue_.top()) return;
      queue_.pop();
      queue_.push(worst);
      work_done += 150;
    }
  }

  /// For a key within the lane's limit. `center` counts the centers before it.
  void offer(Index panel, Index lane, Index center, float key) {
    PanelOwners& owners = owners_[panel];
    const float rival = panels_.frame().rival_key(key, panels_.slack(panel));
    const bool is_close = rival >= owners.keys.lanes[lane];
    work_done += 8;
    if (is_close && distance(panel, lane, center) >= distance(panel, lane, owners.centers[lane])) return;
    owners.keys.lanes[lane] = key;
    owners.centers[lane] = center;
    limits_[0][panel].lanes[lane] = rival;
  }

  /// Takes the newest center to a node, and returns whether the node's limits may have changed.
  bool descend(std::size_t level, Index node) {
    PanelRow keys;
    PanelRow& limits = limits_[level][node];
    const LaneMask within = panels_.node_keys(level, node, probes_.data(), limits, keys);
    if (level == 0) {
      for_each_lane(within, [&](Index lane) { offer(node, lane, centers_.size() - 1, keys.lanes[lane]); });
      return within != 0;
    }
    const Index first = panels_.first_child(level, node);
    bool changed = false;
    for_each_lane(within, [&](Index lane) {
      if (!descend(level - 1, first + lane)) return;
      limits.lanes[lane] = std::ranges::max(limits_[level - 1][first + lane].lanes);
      changed = true;
    });
    return changed;
  }

  /// Has the panel meet the centers that came since it last did.
  void catch_up(Index panel) {
    const Index first = std::exchange(centers_met_[panel], centers_.size());
    if (first == centers_.size()) return;
    keys_.resize(centers_.size() - first);
    panels_.block_keys(panel, 1, std::span(probes_).subspan(first * panels_.dimension()), keys_.data());
    const PanelRow& limits = limits_[0][panel];
    for (Index i = 0; i < keys_.size(); ++i) {
      const LaneMask within = panels_.kernels().within(keys_[i], limits);
      for_each_lane(within, [&](Index lane) { offer(panel, lane, first + i, keys_[i].lanes[lane]); });
    }
    work_done += 100 + 3 * keys_.size() + 2 * panels_.dimension();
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
  std::vector<PanelOwners> owners_;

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
