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
  explicit FlatTraversal(const BallIndex& index)
      : index_(index),
        distances_(index.layout().size(), kInfinity),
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

}  // namespace

FlatIndex::FlatIndex(std::size_t size) : layout_(size) { std::iota(layout_.begin(), layout_.end(), 0); }

void FlatIndex::hits(Index center, double radius, Hits& found) const {
  thread_local std::vector<Neighbor> near;
  neighbors(center, radius, near);
  found.runs.clear();
  found.slots.resize(near.size());
  std::ranges::transform(near, found.slots.begin(), &Neighbor::position);
}

std::unique_ptr<Traversal> FlatIndex::traverse() const { return std::make_unique<FlatTraversal>(*this); }

}  // namespace nukc
