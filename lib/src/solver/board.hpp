#pragma once

#include <atomic>
#include <mutex>

#include "core/measure.hpp"

namespace nukc {

/// The best solution and bound of a run, which its threads share.
class Board {
 public:
  enum class Reports : std::uint8_t { no, yes };

  /// `context` must outlive it.
  Board(Incumbent best, double lower_bound, const Context& context, Reports reports);

  [[nodiscard]] double upper() const { return upper_; }
  [[nodiscard]] double lower() const { return lower_; }
  [[nodiscard]] Incumbent best() const;

  /// Whether the gap is closed or the target met.
  [[nodiscard]] bool is_settled() const { return lower() >= upper() || context_.meets_target(upper()); }

  void offer(const Incumbent& solution);
  void raise(double lower_bound);

  /// The clients that the first search has found hard to cover.
  void post_hard_points(std::vector<Index> points);
  [[nodiscard]] std::vector<Index> take_hard_points();

 private:
  void report() const;

  const Context& context_;
  Reports reports_;
  mutable std::mutex mutex_;
  Centers centers_;
  std::atomic<double> upper_;
  std::atomic<double> lower_;
  std::vector<Index> hard_points_;
};

}  // namespace nukc
