#include "metric/panels.hpp"

#include "metric/coherent_order.hpp"
#include "metric/principal_axes.hpp"
#include "util/memory.hpp"

namespace nukc {
namespace {

constexpr float kFarLane = std::numeric_limits<float>::infinity();

std::size_t panels_for(std::size_t lanes) { return (lanes + kPanelSize - 1) / kPanelSize; }

CoherentOrder panel_layout(const RoughFrame& frame, std::span<const Index> points, Panels::Order order) {
  const std::size_t dimension = frame.space().dimension();
  if (dimension > Panels::kMostBoxDimensions) {
    if (order == Panels::Order::any) return {all_indices(points.size())};
    return coherent_order(principal_coordinates(frame, points), kPrincipalAxes);
  }
  std::vector<float> rows = large_vector<float>(points.size() * dimension);
  for (std::size_t i = 0; i < points.size(); ++i) frame.convert(points[i], &rows[i * dimension]);
  return coherent_order(rows, dimension);
}

/// Splits the nodes from `begin` to `end` at their topmost cuts until each part fits in one node of the next
/// level, whose boxes thus do not overlap. Appends the ends of the parts.
void group_nodes(const std::vector<Index>& cut_depths, Index begin, Index end, std::vector<Index>& ends) {
  if (end - begin <= kPanelSize) return ends.push_back(end);
  const auto cut = std::min_element(cut_depths.begin() + begin, cut_depths.begin() + end - 1);
  const auto middle = static_cast<Index>(cut - cut_depths.begin() + 1);
  group_nodes(cut_depths, begin, middle, ends);
  group_nodes(cut_depths, middle, end, ends);
}

}  // namespace

Panels::Panels(const PointSpace& space, std::span<const Index> points, Order order)
    : frame_(space, points), kernels_(rough_kernels(space.norm())), dimension_(space.dimension()) {
  require_memory(static_cast<double>(sizeof(float) * points.size() * dimension_), "the index of the points");
  auto [layout, cut_depths] = panel_layout(frame_, points, order);
  layout_ = std::move(layout);
  reserve_large(points_, points.size());
  for (const Index position : layout_) points_.push_back(points[position]);
  pack();
  while (dimension_ <= kMostBoxDimensions && node_count(height()) > 1) {
    std::vector<Index> firsts{0};
    group_nodes(cut_depths, 0, node_count(height()), firsts);
    for (std::size_t i = 1; i + 1 < firsts.size(); ++i) cut_depths[i - 1] = cut_depths[firsts[i] - 1];
    add_level(std::move(firsts));
  }
}

void Panels::pack() {
  auto& [rows, firsts] = levels_.emplace_back();
  reserve_large(rows, panels_for(points_.size()) * dimension_);
  slacks_.resize(panels_for(points_.size()));
  std::vector<float> probes(kPanelSize * dimension_);
  for (std::size_t first = 0; first < points_.size(); first += kPanelSize) {
    firsts.push_back(first);
    float& slack = slacks_[first / kPanelSize];
    for (std::size_t lane = 0; lane < kPanelSize; ++lane) {
      const std::size_t slot = first + lane;
      if (slot + kPanelSize < points_.size()) space().prefetch(points_[slot + kPanelSize]);
      if (slot < points_.size()) {
        slack = std::max(slack, frame_.convert(points_[slot], &probes[lane * dimension_]));
      } else {
        std::fill_n(&probes[lane * dimension_], dimension_, kFarLane);
      }
    }
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      PanelRow& row = rows.emplace_back();
      for (std::size_t lane = 0; lane < kPanelSize; ++lane) {
        row.lanes[lane] = probes[lane * dimension_ + axis];
      }
    }
  }
  firsts.push_back(points_.size());
  work_done += points_.size() * dimension_;
}

void Panels::add_level(std::vector<Index> firsts) {
  const std::size_t rows_per_axis = height() == 0 ? 1 : 2;
  std::vector<PanelRow> boxes((firsts.size() - 1) * 2 * dimension_, PanelRow::all(kFarLane));
  for (std::size_t node = 0; node + 1 < firsts.size(); ++node) {
    for (Index child = firsts[node], lane = 0; child < firsts[node + 1]; ++child, ++lane) {
      const Index used = lanes_in(height(), child);
      for (std::size_t axis = 0; axis < dimension_; ++axis) {
        const PanelRow* const from = &levels_.back().rows[(child * dimension_ + axis) * rows_per_axis];
        PanelRow* const to = &boxes[(node * dimension_ + axis) * 2];
        to[0].lanes[lane] = std::ranges::min(std::span(from[0].lanes, used));
        to[1].lanes[lane] = std::ranges::max(std::span(from[rows_per_axis - 1].lanes, used));
      }
    }
  }
  work_done += firsts.back() * dimension_ * kPanelSize;
  levels_.push_back({std::move(boxes), std::move(firsts)});
}

void Panels::block_keys(std::size_t first, std::size_t count, std::span<const float> probes,
                        PanelRow* keys) const {
  // For each row: six probes in a nanosecond, and the time that it takes to fetch it.
  const std::size_t probe_count = probes.size() / dimension_;
  work_done += count * dimension_ * (probe_count + 6) / 6;
  kernels_.block(&levels_[0].rows[first * dimension_], count, probes.data(), probe_count, dimension_, keys);
}

}  // namespace nukc
