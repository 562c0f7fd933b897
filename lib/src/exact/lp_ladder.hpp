#pragma once

#include <memory>
#include <optional>

#include "exact/net.hpp"
#include "lp/dual_ascent.hpp"

namespace nukc {

/// Raises a lower bound toward the threshold of the coverage LP, a little at each call. A large problem is
/// replaced by a net, and that by a larger one whenever its own threshold is pinned down.
class LpLadder {
 public:
  /// `problem` has unscaled radii.
  explicit LpLadder(Problem problem) : problem_(std::move(problem)), builder_(problem_) {}

  /// Whether the LP on all points has given what it can.
  [[nodiscard]] bool exhausted() const { return exhausted_; }

  /// Does a little work on a dilation between the two, which are finite, and returns it if it is refuted.
  std::optional<double> advance(double lower, double upper, Context& context);

 private:
  void choose_next_probe(double lower, double upper, Context& context);

  /// The space of `problem_`, where ball queries are dear.
  std::unique_ptr<const Space> kept_balls_;
  Problem problem_;
  bool exhausted_ = false;

  NetBuilder builder_;
  std::size_t net_size_ = 0;
  std::optional<Net> net_;
  DualAscent::Memory memory_;

  /// The least dilation that this net has failed to refute, and the number of such failures in a row.
  double failed_at_ = 0;
  int failures_ = 0;

  /// The most by which the next probe may exceed the bound, as a share of it.
  double stride_ = 0;

  double dilation_ = 0;
  std::optional<Problem> probed_;
  std::unique_ptr<DualAscent> ascent_;
};

}  // namespace nukc
