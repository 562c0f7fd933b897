#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "metric/space.hpp"
#include "util/work.hpp"

namespace nukc {

/// Some of a space's points in ascending order, with ball queries. Immutable; the space must outlive it.
class PointSet {
 public:
  /// Sorts `points` and drops repeats.
  PointSet(const Space& space, std::vector<Index> points);

  /// With an index of its own. `points` are ascending.
  PointSet(const Space& space, std::vector<Index> points, std::unique_ptr<BallIndex> index)
      : space_(space), points_(std::move(points)), index_(std::move(index)) {}
  PointSet(const PointSet&) = delete;
  PointSet& operator=(const PointSet&) = delete;

  [[nodiscard]] const Space& space() const { return space_; }
  [[nodiscard]] std::size_t size() const { return points_.size(); }
  [[nodiscard]] const std::vector<Index>& points() const { return points_; }
  [[nodiscard]] const BallIndex& index() const { return *index_; }
  Index operator[](std::size_t position) const { return points_[position]; }

  [[nodiscard]] Index in_slot(Index slot) const { return points_[index_->layout()[slot]]; }

  [[nodiscard]] std::optional<Index> position_of(Index point) const;
  [[nodiscard]] std::optional<Index> slot_of(Index point) const;

  /// Calls visit(position) for each member within `radius` of `center`, which is any point of the space.
  /// `visit` must not start another query of this kind.
  template <class Visit>
  void for_each_within(Index center, double radius, const Visit& visit) const {
    const Hits& found = hits(center, radius);
    const std::span<const Index> layout = index_->layout();
    for (const auto [begin, end] : found.runs) {
      for (Index slot = begin; slot < end; ++slot) visit(layout[slot]);
    }
    for (const Index slot : found.slots) visit(layout[slot]);
  }

  /// Valid until this thread's next query on any set.
  [[nodiscard]] const Hits& hits(Index center, double radius) const;

 private:
  const Space& space_;
  std::vector<Index> points_;
  std::unique_ptr<BallIndex> index_;

  /// By position, once it is asked for.
  mutable std::vector<Index> slots_;
  mutable std::once_flag slots_made_;
};

using SharedPoints = std::shared_ptr<const PointSet>;

inline SharedPoints make_points(const Space& space, std::vector<Index> points) {
  return std::make_shared<PointSet>(space, std::move(points));
}

/// The member that is nearest to a point of the space: itself, or the first of equals. Its distance is
/// infinite if none can be reached. The search begins within `likely`.
Neighbor nearest_member(const PointSet& set, Index point, double likely);

/// About `count` of the set's points, as evenly spread as its index knows how; all if it has not many more.
std::vector<Index> evenly_thinned(const PointSet& set, std::size_t count);

/// The sum over a ball of `values`, which are by slot. before[s] is their sum in the slots below s.
template <class Value>
Value sum_over(const Hits& ball, const std::vector<Value>& values, const std::vector<Value>& before) {
  Value sum = 0;
  for (const auto [begin, end] : ball.runs) sum += before[end] - before[begin];
  for (const Index slot : ball.slots) sum += values[slot];
  work_done += 2 * ball.runs.size() + ball.slots.size();
  return sum;
}

/// For each member of a set, the sum of the values of the balls that hold it.
class BallSums {
 public:
  explicit BallSums(const PointSet& set) : set_(set), steps_(set.size() + 1), singles_(set.size()) {}

  void add(const Hits& ball, double value);
  void add(Index center, double radius, double value) { add(set_.hits(center, radius), value); }

  /// The sums by slot.
  std::vector<double> finish() &&;

 private:
  const PointSet& set_;

  /// Runs are kept as a step up and a step down.
  std::vector<double> steps_;
  std::vector<double> singles_;
};

}  // namespace nukc
