#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

/// Gives out paths by roughly rising length, several times quicker than a heap. A ring of unsorted buckets
/// takes most of them, and a heap those that fall into the current bucket or beyond the ring. So a search may
/// improve a vertex after it has left it, but it leaves none more than twice.
template <class Length>
class PathQueue {
 public:
  struct Path {
    Length length;
    Index vertex;
  };

  /// Empties it. Any `width` above 0 is correct; it is quick if most edges span 1 to 60 buckets.
  void reset(double width) {
    for (; filled_ != 0; filled_ &= filled_ - 1) ring_[std::countr_zero(filled_)].clear();
    heap_.clear();
    width_ = width;
    per_width_ = 1 / width;
    start_ = 0;
  }

  void push(Length length, Index vertex) {
    const double ahead = (length.value - start_) * per_width_;
    if (ahead >= 1 && ahead < kBuckets) {
      const int bucket = (current_ + static_cast<int>(ahead)) % kBuckets;
      filled_ |= std::uint64_t{1} << bucket;
      ring_[bucket].emplace_back() = {length, vertex};
    } else {
      heap_.push_back({length, vertex});
      std::ranges::push_heap(heap_, Longer());
    }
  }

  /// Calls visit(path), which may push longer ones, until none is left. Most paths are shown to
  /// announce(paths) shortly before.
  template <class Announce, class Visit>
  void drain(const Announce& announce, const Visit& visit) {
    while (filled_ != 0 || !heap_.empty()) {
      if (filled_ == 0) {
        start_ = heap_.front().length.value;
      } else {
        const int ahead = std::countr_zero(std::rotr(filled_, current_));
        current_ = (current_ + ahead) % kBuckets;
        start_ += ahead * width_;
        drain_heap(start_, visit);
        for (std::span<const Path> rest = ring_[current_]; !rest.empty();) {
          const std::span batch = rest.first(std::min(kBatch, rest.size()));
          announce(batch);
          for (const Path& path : batch) visit(path);
          rest = rest.subspan(batch.size());
        }
        ring_[current_].clear();
        filled_ &= ~(std::uint64_t{1} << current_);
      }
      drain_heap(start_ + width_, visit);
    }
  }

 private:
  static constexpr int kBuckets = 64;
  static constexpr std::size_t kBatch = 64;

  struct Longer {
    bool operator()(const Path& a, const Path& b) const { return b.length < a.length; }
  };

  template <class Visit>
  void drain_heap(double limit, const Visit& visit) {
    while (!heap_.empty() && heap_.front().length.value <= limit) {
      std::ranges::pop_heap(heap_, Longer());
      const Path path = heap_.back();
      heap_.pop_back();
      visit(path);
    }
  }

  std::array<std::vector<Path>, kBuckets> ring_;
  std::vector<Path> heap_;

  /// A bit for each bucket that holds a path.
  std::uint64_t filled_ = 0;

  /// The bucket whose lengths begin at `start_`.
  int current_ = 0;
  double start_ = 0;
  double width_ = 1;
  double per_width_ = 1;
};

}  // namespace nukc
