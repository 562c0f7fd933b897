#pragma once

#include <span>
#include <vector>

#include "metric/ball_index.hpp"

namespace nukc {

/// A ball's members in thin shells from its center out, from which each smaller ball can be read off. That
/// takes a third of the memory of their distances.
class ShelledBall {
 public:
  ShelledBall(std::span<const RoughNeighbor> members, double radius);

  [[nodiscard]] double radius() const { return radius_; }
  [[nodiscard]] std::size_t bytes() const;

  /// For a radius up to its own: members that surely lie within it, and all others that may.
  struct Parts {
    std::span<const Index> inside;
    std::span<const Index> rim;
  };
  [[nodiscard]] Parts up_to(double radius) const;

 private:
  /// The shells that are not empty, each with the end of its members.
  struct Shell {
    int number;
    Index end;
  };

  [[nodiscard]] Index members_before(int shell) const;

  double radius_;
  std::vector<Index> slots_;
  std::vector<Shell> shells_;
};

}  // namespace nukc
