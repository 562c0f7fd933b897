#include "metric/point_set.hpp"

#include <algorithm>
#include <numeric>

#include "util/work.hpp"

namespace nukc {

PointSet::PointSet(const Space& space, std::vector<Index> points)
    : space_(space), points_(std::move(points)) {
  if (!std::ranges::is_sorted(points_)) std::ranges::sort(points_);
  points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
  index_ = space.index(points_);
}

std::optional<Index> PointSet::position_of(Index point) const {
  if (size() == space_.size()) return point;
  const auto place = std::ranges::lower_bound(points_, point);
  if (place == points_.end() || *place != point) return std::nullopt;
  return static_cast<Index>(place - points_.begin());
}

const Hits& PointSet::hits(Index center, double radius) const {
  thread_local Hits found;
  index_->hits(center, radius, found);
  return found;
}

void BallSums::add(Index center, double radius, double value) {
  const Hits& found = set_.hits(center, radius);
  for (const auto [begin, end] : found.runs) {
    steps_[begin] += value;
    steps_[end] -= value;
  }
  for (const Index slot : found.slots) {
    steps_[slot] += value;
    steps_[slot + 1] -= value;
  }
}

std::vector<double> BallSums::finish() && {
  work_done += 5 * steps_.size();
  steps_.pop_back();
  std::partial_sum(steps_.begin(), steps_.end(), steps_.begin());
  return std::move(steps_);
}

}  // namespace nukc
