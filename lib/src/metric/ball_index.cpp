#include "metric/ball_index.hpp"

#include <algorithm>
#include <numeric>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// Each block of points knows its farthest, so that a center which reaches few points costs little.
class FlatTraversal final : public Traversal {
 public:
  FlatTraversal(const BallIndex& index, std::size_t size)
      : index_(index),
        distances_(size, kInfinity),
        owners_(distances_.size()),
        worst_in_block_((distances_.size() + kBlock - 1) / kBlock, {0, kInfinity}) {
    for (Index block = 0; block < worst_in_block_.size(); ++block) {
      worst_in_block_[block].position = block * kBlock;
    }
  }

  void add(Index center) override {
    // No point beyond the largest distance so far can come closer.
    index_.neighbors(center, farthest_.distance, found_);
    for (const auto [position, distance] : found_) {
      if (distance < distances_[position]) {
        distances_[position] = distance;
        owners_[position] = centers_;
      }
    }
    ++centers_;
    for (const Neighbor& neighbor : found_) refresh(neighbor.position / kBlock);
    farthest_ = *std::ranges::max_element(worst_in_block_, {}, &Neighbor::distance);
    work_done += 2 * found_.size() + worst_in_block_.size();
  }

  [[nodiscard]] Neighbor farthest() const override { return farthest_; }
  [[nodiscard]] std::vector<Index> owners() const override { return owners_; }

 private:
  static constexpr Index kBlock = 256;

  void refresh(Index block) {
    Neighbor& worst = worst_in_block_[block];
    if (distances_[worst.position] == worst.distance) return;
    const auto first = distances_.begin() + std::ptrdiff_t{block} * kBlock;
    const auto at =
        std::max_element(first, first + std::min<std::ptrdiff_t>(kBlock, distances_.end() - first));
    worst = {static_cast<Index>(at - distances_.begin()), *at};
  }

  const BallIndex& index_;
  std::vector<double> distances_;
  std::vector<Index> owners_;
  std::vector<Neighbor> worst_in_block_;
  std::vector<Neighbor> found_;
  Neighbor farthest_{0, kInfinity};
  Index centers_ = 0;
};

/// One query for each ball. Those reach only a little beyond the floor, unless that leaves a point out.
class QuerySurvey final : public Survey {
 public:
  explicit QuerySurvey(const BallIndex& index) : index_(index) {}

  void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                  const Poll& poll) override {
    // Most solutions that are worth measuring leave no point further out than this many times the floor.
    constexpr double kLikelyExcess = 2;
    const double limit = floor > 0 ? kLikelyExcess * floor : kInfinity;
    if (serve(balls, limit, poll) > limit) serve(balls, kInfinity, poll);
    found.clear();
    for (const Index position : index_.layout()) {
      if (served_[position].stretch > floor) found.push_back(served_[position]);
    }
  }

 private:
  /// Returns the worst stretch. Those up to `limit` are right.
  double serve(std::span<const Ball> balls, double limit, const Poll& poll) {
    served_.resize(index_.layout().size());
    for (Index position = 0; position < served_.size(); ++position) {
      served_[position] = {position, 0, kInfinity};
    }
    for (Index ball = 0; ball < balls.size(); ++ball) {
      poll();
      const auto [center, radius] = balls[ball];
      const double range = radius == 0 ? 0 : radius * limit * (1 + kJudgingTolerance);
      index_.neighbors(center, std::min(range, std::numeric_limits<double>::max()), near_);
      for (const auto [position, distance] : near_) {
        const double value = stretch(distance, radius);
        if (value < served_[position].stretch) served_[position] = {position, ball, value};
      }
    }
    work_done += 4 * served_.size();
    return served_.empty() ? 0 : std::ranges::max(served_, {}, &Served::stretch).stretch;
  }

  const BallIndex& index_;
  std::vector<Served> served_;
  std::vector<Neighbor> near_;
};

}  // namespace

void BallIndex::rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit,
                                const Poll& poll) const {
  std::vector<Index> slots(layout().size());
  for (Index slot = 0; slot < slots.size(); ++slot) slots[layout()[slot]] = slot;
  work_done += slots.size();
  std::vector<Neighbor> near;
  std::vector<RoughNeighbor> members;
  for (std::size_t i = 0; i < balls.size(); ++i) {
    poll();
    neighbors(balls[i].center, balls[i].radius, near);
    members.resize(near.size());
    std::ranges::transform(near, members.begin(), [&](const Neighbor& neighbor) {
      return RoughNeighbor{slots[neighbor.position],
                           rounded_down(stretch(neighbor.distance, balls[i].radius))};
    });
    work_done += 2 * near.size();
    visit(i, members);
  }
}

std::unique_ptr<Survey> BallIndex::survey() const { return std::make_unique<QuerySurvey>(*this); }

FlatIndex::FlatIndex(std::size_t size) : layout_(size) { std::iota(layout_.begin(), layout_.end(), 0); }

void FlatIndex::hits(Index center, double radius, Hits& found) const {
  thread_local std::vector<Neighbor> near;
  neighbors(center, radius, near);
  found.runs.clear();
  found.slots.resize(near.size());
  std::ranges::transform(near, found.slots.begin(), &Neighbor::position);
}

std::unique_ptr<Traversal> FlatIndex::traverse() const { return traverse_by_queries(*this, layout_.size()); }

std::unique_ptr<Traversal> traverse_by_queries(const BallIndex& index, std::size_t size) {
  return std::make_unique<FlatTraversal>(index, size);
}

}  // namespace nukc
