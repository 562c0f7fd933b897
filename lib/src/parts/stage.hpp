#pragma once

// What stands behind a handle of frontend/parts.hpp, and the checks of what callers hand in.

#include <atomic>
#include <thread>

#include "core/partition.hpp"
#include "core/trace.hpp"
#include "frontend/parts.hpp"
#include "lp/coverage.hpp"

namespace nukc::parts {

/// What the problems of one run share. They may outlive the call that began it.
struct Run {
  Run(Instance given, SolveOptions asked, Attend attend);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  /// Lifts the time limit and ends the trace, so that a problem that was kept can still be looked into.
  void finish();

  /// Returns what a caller's function does, and notes if that interrupts the run.
  template <class Call>
  auto call_out(const Call& call) {
    try {
      return call();
    } catch (const Interrupted&) {
      interrupted = true;
      throw;
    }
  }

  Instance instance;
  SolveOptions options;
  Context context;
  std::atomic<bool> interrupted = false;
  std::thread::id thread = std::this_thread::get_id();

  /// The calls that are under way, and those of them that are round_or_cut().
  int open_calls = 0;
  int open_layers = 0;
};

struct Stage {
  std::shared_ptr<Run> run;
  Problem problem;
  double dilation = 0;

  /// For the trace. A stage without one is in the trace already, and has the run's warm start.
  std::string name;
  LpStart own_start;

  /// The last proposal for it, for Ties::opening.
  std::optional<Coverage> proposal;

  /// Whether the library has proved that it has no solution.
  bool is_refuted = false;

  [[nodiscard]] LpStart& start() { return name.empty() ? run->context.lp_start : own_start; }
  [[nodiscard]] Handle with(Problem other, std::string other_name) const {
    return std::make_shared<Stage>(Stage{run, std::move(other), dilation, std::move(other_name)});
  }
};

/// One call from outside, for as long as it lasts.
class Call {
 public:
  explicit Call(Run& run);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

 private:
  Run& run_;
};

/// Puts a stage that has a name into the trace, for a call with steps of its own.
std::unique_ptr<TracedInstance> traced(const Stage& stage);

// Each of these throws InputError.

void check_radius(double radius);
void check_class(const Problem& problem, std::size_t ball_class);
Index client_at(const Problem& problem, Index point);
Partition partition_from(const Problem& problem, const Parents& parents);
Cut cut_from(const Problem& problem, const Inequality& inequality);

/// What a caller's function has returned, without repeats. Each must keep to the counts, and be a site or a
/// client that can move to one.
Centers checked_centers(const Stage& stage, Centers centers);

[[noreturn]] void fail_at(const Stage& stage, const std::string& cause);

}  // namespace nukc::parts
