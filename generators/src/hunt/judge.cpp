#include "hunt/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/factors.hpp"
#include "hunt/optimum.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"

namespace nukc::generators {
namespace {

/// What is wrong with a finished run on an instance that has a solution; empty if nothing is.
std::string false_claim(const Result& result, double optimum, std::optional<double> factor) {
  if (result.status != Status::optimal && result.status != Status::feasible) {
    return fmt::format("no solution ({}: {})", to_string(result.status), result.message);
  }
  for (const std::optional<double> promise : {result.guarantee, factor}) {
    if (promise && exceeds(result.dilation, *promise * optimum)) {
      return fmt::format("the ratio {} is above the guarantee {}", ratio_of(result.dilation, optimum),
                         *promise);
    }
  }
  if (exceeds(result.lower_bound, optimum)) {
    return fmt::format("the lower bound {} is above the optimum {}", result.lower_bound, optimum);
  }
  if (result.guarantee && exceeds(result.dilation, *result.guarantee * result.lower_bound)) {
    return fmt::format("the dilation {} is above {} times the lower bound {}", result.dilation,
                       *result.guarantee, result.lower_bound);
  }
  if (exceeds(optimum, result.dilation)) {
    return fmt::format("the dilation {} is below the optimum {}", result.dilation, optimum);
  }
  if (result.status == Status::optimal && exceeds(result.dilation, optimum)) {
    return fmt::format("the dilation {} is called optimal, but the optimum is {}", result.dilation, optimum);
  }
  return "";
}

/// No solution with a center is worse than this.
double largest_dilation(const Instance& instance) {
  double diameter = 0;
  for (Index u = 0; u < instance.size(); ++u) {
    for (Index v = 0; v < u; ++v) diameter = std::max(diameter, instance.metric().distance(u, v));
  }
  return diameter / std::ranges::min(instance.classes(), {}, &BallClass::radius).radius;
}

double score_of(const Finding& finding, HuntGoal goal) {
  if (goal == HuntGoal::cuts) {
    return static_cast<double>(finding.prey.stats.at("outer_cuts") + finding.prey.stats.at("inner_cuts"));
  }
  return ratio_of(finding.prey.dilation, goal == HuntGoal::ratio ? finding.optimum : finding.rival.dilation);
}

}  // namespace

double Judge::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Judge::expired() const {
  return (limit_ && seconds() >= *limit_) || (interrupt_ != nullptr && *interrupt_);
}

void Judge::grant_overtime(double extra) {
  if (limit_ || expired()) limit_ = seconds() + extra;
  interrupt_ = nullptr;
}

SolveOptions Judge::limited(SolveOptions options) const {
  options.interrupt = interrupt_;
  if (limit_) options.time_limit = std::max(*limit_ - seconds(), 1e-3);
  return options;
}

bool Judge::run(const SolveOptions& options, Finding& finding, Result& result) const {
  std::string fault;
  try {
    result = options_.solver(finding.instance, options);
    if (result.cut_short) return false;
    const FactorSetting setting{finding.instance.classes().size(), finding.instance.outliers() > 0};
    fault = false_claim(result, finding.optimum, worst_factor(options, setting));
  } catch (const InputError&) {
    throw;
  } catch (const std::exception& error) {
    fault = fmt::format("it threw '{}'", error.what());
  }
  if (finding.fault.empty() && !fault.empty()) {
    finding.fault = fmt::format("{}: {}", options.algorithm, fault);
  }
  return true;
}

bool Judge::run_own(Finding& finding) const {
  const OwnAlgorithm& own = *options_.own;
  std::string fault;
  try {
    finding.prey = own.run(finding.instance, limited({}));
    if (finding.prey.cut_short || finding.prey.status == Status::unsupported) return false;
    finding.refutes_claim =
        own.claimed_factor && exceeds(finding.prey.dilation, *own.claimed_factor * finding.optimum);
    fault = finding.refutes_claim ? fmt::format("the ratio {} is above the claimed factor {}",
                                                finding.prey.dilation / finding.optimum, *own.claimed_factor)
                                  : false_claim(finding.prey, finding.optimum, std::nullopt);
  } catch (const OwnAlgorithm::Failure& failure) {
    fault = failure.what();
  }
  if (!fault.empty()) finding.fault = fmt::format("{}: {}", own.name, fault);
  return true;
}

bool Judge::is_solved_by_own(const Instance& instance) const {
  Finding finding{instance, exhaustive_optimum(instance)};
  return run_own(finding) && finding.prey.status == Status::feasible;
}

std::optional<Finding> Judge::operator()(const Instance& instance, double floor) const {
  Finding finding{instance, exhaustive_optimum(instance)};
  if (finding.optimum == 0) return std::nullopt;
  if (options_.goal != HuntGoal::cuts && largest_dilation(instance) / finding.optimum < floor) {
    return std::nullopt;
  }
  if (!(options_.own ? run_own(finding) : run(limited(options_.prey), finding, finding.prey))) {
    return std::nullopt;
  }
  if (options_.goal == HuntGoal::versus && !run(limited(options_.rival), finding, finding.rival)) {
    return std::nullopt;
  }
  if (finding.fault.empty() || finding.refutes_claim) finding.score = score_of(finding, options_.goal);
  return finding;
}

void Judge::confirm(Finding& finding) const {
  Result exact;
  run({.algorithm = "exact"}, finding, exact);
  if (finding.fault.empty() && exact.status != Status::optimal) finding.fault = "exact: it gave no proof";
}

}  // namespace nukc::generators
