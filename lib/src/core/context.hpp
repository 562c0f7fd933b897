#pragma once

#include <array>
#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/problem.hpp"
#include "frontend/outcomes.hpp"
#include "nukc/options.hpp"
#include "util/memory.hpp"

namespace nukc {

struct Cut;
struct LpSolution;
class GlpkThread;
class Trace;

/// A probe from outside the library says no, and nothing proves that. frontend/outcomes.hpp has the other
/// ways in which a probe ends without a verdict.
struct Unproven : std::exception {};

enum class Counter : std::uint8_t {
  probes,
  lp_solves,
  ellipsoid_steps,
  outer_cuts,
  inner_cuts,
  packing_cuts,
  firefighter_roundings,
  laminar_roundings,
  guessed_roundings,
  search_steps,
  mip_solves,
  mip_nodes,
  tree_roundings,
  whole_roundings,
  branches,
  blue_cuts,
  red_cuts,
  undecided_probes,
};

inline constexpr std::array kCounterNames{"probes",
                                          "lp_solves",
                                          "ellipsoid_steps",
                                          "outer_cuts",
                                          "inner_cuts",
                                          "packing_cuts",
                                          "firefighter_roundings",
                                          "laminar_roundings",
                                          "guessed_roundings",
                                          "search_steps",
                                          "mip_solves",
                                          "mip_nodes",
                                          "tree_roundings",
                                          "whole_roundings",
                                          "branches",
                                          "blue_cuts",
                                          "red_cuts",
                                          "undecided_probes"};

/// The clients and centers that mattered in one coverage LP, from which a similar one starts.
struct LpStart {
  std::vector<Index> clients;
  Centers centers;
};

/// One run's options, clock and counters. Each thread works on a copy of its own.
class Context {
 public:
  explicit Context(const SolveOptions& options);

  [[nodiscard]] const SolveOptions& options() const { return *options_; }

  [[nodiscard]] double seconds() const;
  [[nodiscard]] double seconds_left() const { return time_limit_ - seconds(); }
  [[nodiscard]] bool out_of_time() const;
  void check_time() const;

  /// check_time(), for a long query.
  [[nodiscard]] Poll poll() const {
    return [this] { check_time(); };
  }

  /// Ends the run early enough for `seconds` of work after it to keep within 10% plus a second of the limit.
  void leave_time_for(double seconds);

  /// Gives a run that has no time limit of its own `seconds` more.
  void default_time_limit(double seconds);

  [[nodiscard]] bool meets_target(double dilation) const {
    return options_->target && dilation <= *options_->target;
  }
  void report(double dilation, double lower_bound) const;

  /// Lets report() give a budget that counts whole units as the weight that it stands for.
  void report_in_units_of(double weight) { unit_ = weight; }

  void count(Counter counter, std::uint64_t amount = 1) {
    counters_[static_cast<std::size_t>(counter)] += amount;
  }
  std::uint64_t operator[](Counter counter) const { return counters_[static_cast<std::size_t>(counter)]; }

  /// A copy with the same clock, and nothing counted.
  [[nodiscard]] Context for_a_thread() const;

  /// Is out of time as soon as `flag` is set, which must outlive it.
  void stop_on(const std::atomic<bool>& flag) { stop_ = &flag; }

  /// Moves the counts of a thread's copy into this one.
  void collect(Context& copy);

  /// Carries the LP on a run's own clients from one probe to the next.
  LpStart lp_start;

  /// If set, the search over dilations is this one probe.
  std::optional<double> only_dilation;

  /// Of the current probe, for messages.
  double probed_dilation = 0;

  /// For tightening, the last solution of the current probe's outermost LP.
  std::shared_ptr<const LpSolution> outer_lp;

  /// Null unless the options ask for one.
  std::shared_ptr<Trace> trace;

  /// Lets a host that shares the run's thread attend to its signals, at each check_time().
  std::function<void()> attend;

  /// Started by the first LP, and ended with the run, so that no thread is left when the host forks.
  std::shared_ptr<GlpkThread> glpk;

  /// Sees every cut with the problem for which it is claimed, and that problem's second demand if it has one.
  /// For tests.
  std::function<void(const Problem&, const Cut& cut, const Cut* demand)> on_cut;

 private:
  const SolveOptions* options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double time_limit_;
  double unit_ = 1;
  const std::atomic<bool>* stop_ = nullptr;
  std::array<std::uint64_t, kCounterNames.size()> counters_{};
};

}  // namespace nukc
