#pragma once

// `--trace`: one JSON object for each step of a run. docs/trace.md has the format.

#include <string>
#include <string_view>
#include <vector>

#include "core/partition.hpp"
#include "lp/coverage.hpp"
#include "nukc/solve.hpp"

namespace nukc {

struct Task;

enum class ProbeOutcome : std::uint8_t { accepted, refuted, rejected, undecided, cut_short };

/// Writes the events of one run. None of its functions queries the metric, so that a traced run does the same
/// work as any other.
class Trace {
 public:
  /// `options` must outlive it.
  explicit Trace(const SolveOptions& options) : options_(options) {}

  void run(const Task& task);
  void result(const Result& result);

  /// The events from here to end_probe() belong to this probe.
  void begin_probe() { probe_ = ++probes_; }

  struct ProbeEnd {
    double dilation;
    ProbeOutcome outcome;

    /// The run's lower bound after it.
    double lower_bound;
    std::string_view reason;

    /// If it has accepted, with their dilation.
    const Centers* centers = nullptr;
    double measured = kInfinity;
  };
  void end_probe(const ProbeEnd& end);

  /// The events from here to leave() are about `problem`.
  void enter(std::string_view name, const Problem& problem);
  void leave() { instances_.pop_back(); }

  /// A master's proposal. Where it has none, `bound` is the most weight that the LP can cover, if it knows.
  void lp(const Problem& problem, const std::optional<Coverage>& coverage, std::optional<double> bound);

  void partition(std::string_view name, const Clients& clients, double radius, const Partition& parts);

  /// The branch that comparing `value` with `limit` has led into.
  void take_case(std::string_view name, double value, double limit);

  /// A branch that puts a ball somewhere, or rules that out.
  void take_case(std::string_view name, const Center& center);

  void cut(Counter kind, const Problem& problem, const Cut& cut, const Coverage& proposal);
  void rounding(std::string_view name, const Centers& centers, Weight covered, Weight required);

  /// One rounding of `--tighten`, which has a dilation only if it is the best so far.
  void tightening(const std::vector<double>& radii, std::optional<double> dilation);

 private:
  void write(std::string_view event, std::string_view members);

  const SolveOptions& options_;
  std::size_t probes_ = 0;

  /// 0 outside of all.
  std::size_t probe_ = 0;
  std::vector<std::string> instances_;
};

/// While it lives, the run's trace, if there is one, is about a smaller problem that a step has made.
class TracedInstance {
 public:
  TracedInstance(std::string_view name, const Problem& problem, const Context& context)
      : trace_(context.trace.get()) {
    if (trace_ != nullptr) trace_->enter(name, problem);
  }
  TracedInstance(const TracedInstance&) = delete;
  TracedInstance& operator=(const TracedInstance&) = delete;
  ~TracedInstance() {
    if (trace_ != nullptr) trace_->leave();
  }

 private:
  Trace* trace_;
};

}  // namespace nukc
