#include "metric/panels.hpp"

#include "metric/coherent_order.hpp"
#include "metric/principal_axes.hpp"
#include "util/memory.hpp"

namespace nukc {
namespace {

constexpr float kFarLane = std::numeric_limits<float>::infinity();

std::size_t panels_for(std::size_t lanes) { return (lanes + kPanelSize - 1) / kPanelSize; }

std::vector<Index> panel_layout(const RoughFrame& frame, std::span<const Index> points, Panels::Order order) {
  const std::size_t dimension = frame.space().dimension();
  if (dimension > Panels::kMostBoxDimensions) {
    if (order == Panels::Order::any) return all_indices(points.size());
    return coherent_order(principal_coordinates(frame, points), kPrincipalAxes);
  }
  std::vector<float> rows = large_vector<float>(points.size() * dimension);
  for (std::size_t i = 0; i < points.size(); ++i) frame.convert(points[i], &rows[i * dimension]);
  return coherent_order(rows, dimension);
}

}  // namespace

Panels::Panels(const PointSpace& space, std::span<const Index> points, Order order)
    : frame_(space, points), kernels_(rough_kernels(space.norm())), dimension_(space.dimension()) {
  require_memory(static_cast<double>(sizeof(float) * points.size() * dimension_), "the index of the points");
  layout_ = panel_layout(frame_, points, order);
  reserve_large(points_, points.size());
  for (const Index position : layout_) points_.push_back(points[position]);
  pack();
  while (dimension_ <= kMostBoxDimensions && node_count(height()) > 1) add_level();
}

void Panels::pack() {
  std::vector<PanelRow>& rows = levels_.emplace_back();
  reserve_large(rows, panels_for(points_.size()) * dimension_);
  reserve_large(slacks_, points_.size());
  std::vector<float> probes(kPanelSize * dimension_);
  for (std::size_t first = 0; first < points_.size(); first += kPanelSize) {
    for (std::size_t lane = 0; lane < kPanelSize; ++lane) {
      const std::size_t slot = first + lane;
      if (slot + kPanelSize < points_.size()) space().prefetch(points_[slot + kPanelSize]);
      if (slot < points_.size()) {
        slacks_.push_back(frame_.convert(points_[slot], &probes[lane * dimension_]));
      } else {
        std::fill_n(&probes[lane * dimension_], dimension_, kFarLane);
      }
    }
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      PanelRow& row = rows.emplace_back();
      for (std::size_t lane = 0; lane < kPanelSize; ++lane)
        row.lanes[lane] = probes[lane * dimension_ + axis];
    }
  }
  work_done += points_.size() * dimension_;
}

void Panels::add_level() {
  const std::size_t children = node_count(height());
  const std::size_t rows_per_axis = height() == 0 ? 1 : 2;
  const std::size_t lanes_below = height() == 0 ? points_.size() : node_count(height() - 1);
  std::vector<PanelRow> boxes(panels_for(children) * 2 * dimension_, PanelRow::all(kFarLane));
  for (std::size_t child = 0; child < children; ++child) {
    const std::size_t used = std::min<std::size_t>(kPanelSize, lanes_below - child * kPanelSize);
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const PanelRow* const from = &levels_.back()[(child * dimension_ + axis) * rows_per_axis];
      PanelRow* const to = &boxes[(child / kPanelSize * dimension_ + axis) * 2];
      to[0].lanes[child % kPanelSize] = std::ranges::min(std::span(from[0].lanes, used));
      to[1].lanes[child % kPanelSize] = std::ranges::max(std::span(from[rows_per_axis - 1].lanes, used));
    }
  }
  work_done += children * dimension_ * kPanelSize;
  levels_.push_back(std::move(boxes));
}

void Panels::block_keys(std::size_t first, std::size_t count, std::span<const float> probes,
                        PanelRow* keys) const {
  // For each row: six probes in a nanosecond, and the time that it takes to fetch it.
  const std::size_t probe_count = probes.size() / dimension_;
  work_done += count * dimension_ * (probe_count + 12) / 6;
  kernels_.block(&levels_[0][first * dimension_], count, probes.data(), probe_count, dimension_, keys);
}

}  // namespace nukc
