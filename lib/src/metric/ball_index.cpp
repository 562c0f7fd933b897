#include "metric/ball_index.hpp"

#include <algorithm>
#include <numeric>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

class FlatTraversal final : public Traversal {
 public:
  explicit FlatTraversal(const BallIndex& index)
      : index_(index), distances_(index.layout().size(), kInfinity), owners_(distances_.size()) {}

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
    work_done += distances_.size();
    const auto worst = std::ranges::max_element(distances_);
    farthest_ = {static_cast<Index>(worst - distances_.begin()), *worst};
  }

  [[nodiscard]] Neighbor farthest() const override { return farthest_; }
  [[nodiscard]] std::vector<Index> owners() const override { return owners_; }

 private:
  const BallIndex& index_;
  std::vector<double> distances_;
  std::vector<Index> owners_;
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
