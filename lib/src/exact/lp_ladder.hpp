#pragma once

#include <memory>
#include <optional>

#include "lp/dual_ascent.hpp"

namespace nukc {

/// Raises a lower bound toward the threshold of the coverage LP, a little at each call.
///
/// A large problem is first replaced by a farthest-first net of its points, which grows whenever
/// its threshold is pinned down. Without outliers, covering the net is a relaxation as it stands. With
/// outliers each net point weighs as much as the points nearest to it, and all radii grow by the net's
/// radius; that needs a metric.
class LpLadder {
 public:
  /// `problem` has unscaled radii and must outlive it.
  explicit LpLadder(const Problem& problem) : problem_(problem) {}

  /// Whether the LP on all points has given what it can.
  [[nodiscard]] bool exhausted() const { return exhausted_; }

  /// Does a little work on a dilation between the two, which are finite, and returns it if it is refuted.
  std::optional<double> advance(double lower, double upper, Context& context);

 private:
  void grow_net(const Context& context);
  void begin_probe(double lower, double upper, Context& context);

  const Problem& problem_;
  bool exhausted_ = false;

  std::unique_ptr<Traversal> traversal_;
  std::vector<Index> net_points_;
  std::size_t net_size_ = 500;
  double margin_ = 0;
  std::optional<Clients> net_;

  /// The least dilation at which the LP on this net was feasible.
  double feasible_at_ = 0;
  double first_upper_ = 0;
  double dilation_ = 0;
  std::optional<Problem> probed_;
  DualAscent::Memory memory_;
  std::unique_ptr<DualAscent> lp_;
};

}  // namespace nukc
