#pragma once

#include <vector>

#include "metric/rough_frame.hpp"
#include "util/work.hpp"

namespace nukc {

/// A list of points in single precision, as panels. Lanes beyond the last point have infinite keys.
///
/// In few enough dimensions there is a tree above them. Its nodes of level 0 are the panels. A node of any
/// other level holds the boxes of up to kPanelSize consecutive nodes below, and the last level is one root.
class Panels {
 public:
  /// With more axes a box is near almost every point.
  static constexpr std::size_t kMostBoxDimensions = 32;

  /// Boxes always get a coherent order. Plain scans have no use for it.
  enum class Order : std::uint8_t { coherent, any };

  /// `points` is not empty. The space must outlive this.
  Panels(const PointSpace& space, std::span<const Index> points, Order order);

  [[nodiscard]] const PointSpace& space() const { return frame_.space(); }
  [[nodiscard]] const RoughFrame& frame() const { return frame_; }
  [[nodiscard]] const RoughKernels& kernels() const { return kernels_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  // By slot: the position in the list, and the point of the space.
  [[nodiscard]] std::span<const Index> layout() const { return layout_; }
  [[nodiscard]] std::span<const Index> points() const { return points_; }

  /// The largest of its points.
  [[nodiscard]] float slack(Index panel) const { return slacks_[panel]; }

  /// The root's level; 0 without boxes.
  [[nodiscard]] std::size_t height() const { return levels_.size() - 1; }
  [[nodiscard]] Index node_count(std::size_t level) const { return levels_[level].firsts.size() - 1; }

  /// What a node's first lane stands for: a node of the level below, or at level 0 a slot.
  [[nodiscard]] Index first_child(std::size_t level, Index node) const { return levels_[level].firsts[node]; }
  [[nodiscard]] Index lanes_in(std::size_t level, Index node) const {
    return first_child(level, node + 1) - first_child(level, node);
  }

  /// The keys from a probe to a node's points or boxes. Returns the lanes that are within their limits.
  LaneMask node_keys(std::size_t level, Index node, const float* probe, const PanelRow& limits,
                     PanelRow& keys) const {
    work_done += 16 + dimension_;
    if (level == 0) {
      return kernels_.panel(&levels_[0].rows[node * dimension_], probe, dimension_, limits, keys);
    }
    return kernels_.boxes(&levels_[level].rows[2 * dimension_ * node], probe, dimension_, limits, keys);
  }

  /// The keys from consecutive probes to `count` panels from `first` on, probe by probe.
  void block_keys(std::size_t first, std::size_t count, std::span<const float> probes, PanelRow* keys) const;

 private:
  struct Level {
    std::vector<PanelRow> rows;
    std::vector<Index> firsts;
  };

  void pack();
  void add_level(std::vector<Index> firsts);

  RoughFrame frame_;
  RoughKernels kernels_;
  std::size_t dimension_;
  std::vector<Index> layout_;
  std::vector<Index> points_;
  std::vector<float> slacks_;
  std::vector<Level> levels_;
};

}  // namespace nukc
