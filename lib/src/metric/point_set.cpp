#include "metric/point_set.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

PointSet::PointSet(const Space& space, std::vector<Index> points)
    : space_(space), points_(std::move(points)) {
  if (!std::ranges::is_sorted(points_)) std::ranges::sort(points_);
  points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
  // The spatial indexes need a point to build on.
  index_ = points_.empty() ? space.Space::index(points_) : space.index(points_);
}

std::optional<Index> PointSet::position_of(Index point) const {
  if (size() == space_.size()) return point;
  const auto place = std::ranges::lower_bound(points_, point);
  if (place == points_.end() || *place != point) return std::nullopt;
  return static_cast<Index>(place - points_.begin());
}

std::optional<Index> PointSet::slot_of(Index point) const {
  std::call_once(slots_made_, [&] {
    const std::span<const Index> layout = index_->layout();
    slots_.resize(size());
    for (Index slot = 0; slot < size(); ++slot) slots_[layout[slot]] = slot;
  });
  const std::optional<Index> position = position_of(point);
  return position ? std::optional(slots_[*position]) : std::nullopt;
}

const Hits& PointSet::hits(Index center, double radius) const {
  thread_local Hits found;
  index_->hits(center, radius, found);
  return found;
}

Neighbor nearest_member(const PointSet& set, Index point, double likely) {
  if (const std::optional<Index> position = set.position_of(point)) return {*position, 0};
  std::vector<Neighbor> near;
  for (const double radius : {likely, 4 * likely, 16 * likely, kInfinity}) {
    set.index().neighbors(point, std::min(radius, std::numeric_limits<double>::max()), near);
    if (near.empty()) continue;
    return std::ranges::min(
        near, {}, [](const Neighbor& member) { return std::pair(member.distance, member.position); });
  }
  return {0, kInfinity};
}

std::vector<Index> evenly_thinned(const PointSet& set, std::size_t count) {
  const std::size_t every = std::max<std::size_t>(1, set.size() / count);
  std::vector<Index> kept;
  for (std::size_t slot = 0; slot < set.size(); slot += every) {
    kept.push_back(set.in_slot(slot));
  }
  return kept;
}

void BallSums::add(const Hits& ball, double value) {
  for (const auto [begin, end] : ball.runs) {
    steps_[begin] += value;
    steps_[end] -= value;
  }
  for (const Index slot : ball.slots) singles_[slot] += value;
  work_done += 2 * ball.runs.size() + ball.slots.size();
}

std::vector<double> BallSums::finish() && {
  work_done += 5 * steps_.size();
  double level = 0;
  for (std::size_t slot = 0; slot < singles_.size(); ++slot) singles_[slot] += level += steps_[slot];
  return std::move(singles_);
}

}  // namespace nukc
