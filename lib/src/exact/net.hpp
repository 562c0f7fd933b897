#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/problem.hpp"

namespace nukc {

/// A few clients that stand for all in a lower bound: whatever covers the problem also covers these, with the
/// same weight to spare, once all radii have grown by `margin`.
struct Net {
  Clients clients;
  double margin = 0;

  /// `problem` has scaled radii.
  [[nodiscard]] Problem relax(Problem problem) const;
};

/// Makes ever larger nets by farthest-first traversal. Any subset of the clients is a net with no margin.
/// Where the outliers would swallow much of it, each of its points takes the weight of the clients nearest to
/// it instead, and the margin is the farthest that one of those has moved; that needs a metric.
class NetBuilder {
 public:
  /// `problem` must outlive it.
  explicit NetBuilder(const Problem& problem) : problem_(problem) {}

  /// Adds one point, or gives the net once it has `size`. A problem that is not much larger is its own net.
  std::optional<Net> grow_to(std::size_t size);

 private:
  const Problem& problem_;
  std::unique_ptr<Traversal> traversal_;
  std::vector<Index> points_;
};

}  // namespace nukc
