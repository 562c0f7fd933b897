// Runs the algorithms on one instance, scores it, and checks all that they claim against the optimum.
#pragma once

#include <chrono>
#include <optional>

#include "generators/hunt.hpp"

namespace nukc::generators {

class Judge {
 public:
  /// The options must outlive the judge, whose clock starts here.
  explicit Judge(const HuntOptions& options) : options_(options) {}

  /// Nothing if the score cannot reach `floor`, or if the hunt ended during a run.
  [[nodiscard]] std::optional<Finding> operator()(const Instance& instance, double floor) const;

  /// Whether HuntOptions::own gives a solution, however bad.
  [[nodiscard]] bool is_solved_by_own(const Instance& instance) const;

  /// Adds a fault if `exact` disagrees with the optimum that the hunt found by itself.
  void confirm(Finding& finding) const;

  [[nodiscard]] double seconds() const;
  [[nodiscard]] bool expired() const;

  /// Allows this many seconds more, for shrinking, and no longer heeds the interrupt.
  void grant_overtime(double extra);

 private:
  /// With the hunt's interrupt and what is left of its time.
  [[nodiscard]] SolveOptions limited(SolveOptions options) const;

  /// Records the first fault in `finding`. False if the run was cut short.
  bool run(const SolveOptions& options, Finding& finding, Result& result) const;

  /// The same for HuntOptions::own, which may also decline the instance.
  bool run_own(Finding& finding) const;

  const HuntOptions& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> limit_ = options_.time_limit;
  const std::atomic<bool>* interrupt_ = options_.prey.interrupt;
};

}  // namespace nukc::generators
