#include "metric/kept_balls.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <unordered_map>

#include "util/memory.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// A ball's points in thin shells from its center out. That takes a third of the memory of their distances.
class ShelledBall {
 public:
  ShelledBall(const std::vector<Neighbor>& members, double radius)
      : radius_(radius), points_(members.size()), ends_(kShells + 1) {
    for (const Neighbor& member : members) ++ends_[shell_of(member.distance)];
    std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), Index{0});
    for (const auto [point, distance] : members) points_[ends_[shell_of(distance)]++] = point;
    work_done += kShells + 6 * members.size();
  }

  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] std::size_t bytes() const { return sizeof(Index) * (points_.size() + ends_.size()); }

  /// The points within `radius`, which is at most its own, and the rest of the last one's shell.
  [[nodiscard]] std::span<const Index> up_to(double radius) const {
    return std::span(points_).first(ends_[shell_of(radius)]);
  }

 private:
  static constexpr std::size_t kShells = 2048;

  [[nodiscard]] std::size_t shell_of(double distance) const {
    return distance < radius_ ? static_cast<std::size_t>(distance / radius_ * kShells) : kShells;
  }

  double radius_;
  std::vector<Index> points_;
  std::vector<Index> ends_;
};

class KeptBalls final : public Space {
 public:
  explicit KeptBalls(const Space& space)
      : Space(space.facts()), space_(space), points_(all_indices(size())), index_(space.index(points_)) {}

  [[nodiscard]] double distance(Index from, Index to) const override { return space_.distance(from, to); }
  void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const override {
    space_.distances(from, to, limit, out);
  }
  [[nodiscard]] std::unique_ptr<BallIndex> index(std::span<const Index> points) const override;

  /// A ball of at least this radius, or null once there is no room for another.
  const ShelledBall* ball(Index center, double radius) const {
    // The next radius is likely to be a little larger, since a lower bound rises.
    constexpr double kHeadroom = 1.12;
    if (const auto kept = balls_.find(center); kept != balls_.end()) {
      if (kept->second.radius() >= radius) return &kept->second;
      bytes_ -= kept->second.bytes();
      balls_.erase(kept);
    }
    if (bytes_ > most_bytes_) return nullptr;
    index_->neighbors(center, kHeadroom * radius, found_);
    const ShelledBall& added = balls_.try_emplace(center, found_, kHeadroom * radius).first->second;
    bytes_ += added.bytes();
    return &added;
  }

 private:
  const Space& space_;
  std::vector<Index> points_;
  std::unique_ptr<BallIndex> index_;
  std::size_t most_bytes_ = static_cast<std::size_t>(std::min(7e8, available_bytes() / 4));
  mutable std::size_t bytes_ = 0;
  mutable std::unordered_map<Index, ShelledBall> balls_;
  mutable std::vector<Neighbor> found_;
};

class KeptBallIndex final : public FlatIndex {
 public:
  KeptBallIndex(const KeptBalls& space, std::span<const Index> points, std::unique_ptr<BallIndex> exact)
      : FlatIndex(points.size()), space_(space), exact_(std::move(exact)), slots_(space.size(), kNoSlot) {
    for (Index slot = 0; slot < points.size(); ++slot) slots_[points[slot]] = slot;
  }

  void neighbors(Index center, double radius, std::vector<Neighbor>& found) const override {
    exact_->neighbors(center, radius, found);
  }

  void hits(Index center, double radius, Hits& found) const override {
    const ShelledBall* ball = space_.ball(center, radius);
    if (ball == nullptr) return FlatIndex::hits(center, radius, found);
    const std::span<const Index> points = ball->up_to(radius);
    found.runs.clear();
    found.slots.resize(points.size());
    std::size_t kept = 0;
    for (const Index point : points) kept += (found.slots[kept] = slots_[point]) != kNoSlot ? 1 : 0;
    found.slots.resize(kept);
    work_done += 2 * points.size();
  }

 private:
  static constexpr Index kNoSlot = std::numeric_limits<Index>::max();

  const KeptBalls& space_;
  std::unique_ptr<BallIndex> exact_;
  std::vector<Index> slots_;
};

std::unique_ptr<BallIndex> KeptBalls::index(std::span<const Index> points) const {
  return std::make_unique<KeptBallIndex>(*this, points, space_.index(points));
}

}  // namespace

std::unique_ptr<const Space> with_kept_balls(const Space& space) {
  return std::make_unique<KeptBalls>(space);
}

}  // namespace nukc
