#pragma once

#include <memory>

#include "core/partition.hpp"

namespace nukc {

/// The first points of a farthest-first traversal, which lie evenly over a set however uneven its density. It
/// grows on demand.
class Net {
 public:
  explicit Net(SharedPoints set) : set_(std::move(set)), traversal_(set_->index().traverse()) {}

  [[nodiscard]] const std::vector<Index>& points() const { return points_; }

  /// The largest distance from a member of the set to the net. No two points of the net are nearer.
  [[nodiscard]] double spacing() const { return farthest_.distance; }

  /// The position in the set of the point that would come next.
  [[nodiscard]] Index next() const { return farthest_.position; }

  /// Any point of the space.
  void add(Index point, const Context& context);

  /// Stops short once every member has a point at distance 0.
  void grow_to(std::size_t size, const Context& context);

  /// The members of the set by their nearest point of the net, all of which must be members.
  [[nodiscard]] Partition cells() const;

 private:
  SharedPoints set_;
  std::unique_ptr<Traversal> traversal_;
  Neighbor farthest_ = traversal_->farthest();
  std::vector<Index> points_;
};

/// A net of the clients that begins with the fixed centers.
Net net_from_fixed(const Problem& problem, const Context& context);

}  // namespace nukc
