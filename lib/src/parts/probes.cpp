// Whole probes, and the bisection over them.

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/algorithms.hpp"
#include "algorithms/coarse_weights.hpp"
#include "algorithms/objection.hpp"
#include "core/measure.hpp"
#include "core/task.hpp"
#include "parts/stage.hpp"
#include "solve.hpp"

namespace nukc::parts {
namespace {

/// The descriptor of a caller's probe. It is taken to have every step that an option bears on.
Algorithm callers_algorithm() {
  constexpr std::size_t kAny = AlgorithmInfo::kAnyNumber;
  // objection() takes an algorithm without a probe for gonzalez, and one without a factor for a solver.
  return {.info = {.name = "a probe",
                   .max_classes = kAny,
                   .max_classes_with_outliers = kAny,
                   .uses_master = true,
                   .uses_net = true},
          .probe = hochbaum_shmoys,
          .worst_for = [](FactorSetting) { return kInfinity; }};
}

std::shared_ptr<Run> begin_run(const Instance& instance, SolveOptions options, Attend attend) {
  options.algorithm = "bottom-up";  // which takes all those options
  check_options(options);
  options.algorithm = "parts";
  return std::make_shared<Run>(instance, std::move(options), std::move(attend));
}

void check_dilation(double dilation) {
  if (dilation >= 0 && dilation < kInfinity) return;
  throw InputError(fmt::format("the dilation {} is not a finite number from 0 up", dilation));
}

void hold_to_factor(const Stage& stage, const Centers& centers, double factor) {
  const Context& context = stage.run->context;
  const double limit = factor * (1 + kJudgingTolerance / 2);
  if (!stage.problem.space().is_metric() ||
      measured(stage.problem, centers, limit, context).dilation <= limit) {
    return;
  }
  const double needed = measured(stage.problem, centers, kInfinity, context).dilation;
  fail_at(stage,
          needed < kInfinity
              ? fmt::format("the probe's centers need {:.9g} times its radii to cover the required weight, "
                            "which is above the factor {}",
                            needed, factor)
              : "the probe's centers cover less than the required weight at any multiple of its radii");
}

}  // namespace

Handle problem_at(const Instance& instance, double dilation, const SolveOptions& options, Attend attend) {
  check_dilation(dilation);
  if (const std::string reason = objection(callers_algorithm(), instance, options); !reason.empty()) {
    throw InputError(reason);
  }
  const std::shared_ptr<Run> run = begin_run(instance, options, std::move(attend));
  const Task task(run->instance);
  if (task.problem.balls.empty()) throw InputError("there are no balls to place");
  const std::optional<Problem> rest = task.problem.beyond_fixed(dilation);
  if (!rest) {
    throw InputError(fmt::format("at the dilation {} the fixed centers leave nothing to cover", dilation));
  }
  return std::make_shared<Stage>(Stage{run, rest->scaled(dilation), dilation});
}

Verdict compress(Stage& stage, const Probe& robust) {
  Run& run = *stage.run;
  const Call call(run);
  if (stage.problem.spare() > 0) throw InputError("compression is for problems without outliers");
  const auto in_trace = traced(stage);
  bool is_proved = true;
  const auto inner = [&](const Problem& reduced, Context&) -> Verdict {
    const Handle smaller = stage.with(reduced, "");
    Verdict verdict = run.call_out([&] { return robust(smaller); });
    is_proved = smaller->is_refuted;
    return verdict ? Verdict(checked_centers(*smaller, std::move(*verdict))) : verdict;
  };
  Verdict verdict = nukc::compress(inner)(stage.problem, run.context);
  stage.is_refuted = stage.is_refuted || (!verdict && is_proved);
  return verdict;
}

Probe probe_of(const SolveOptions& options) {
  check_options(options);
  const Algorithm& algorithm = algorithm_for(options);
  if (!algorithm.bare_probe) {
    std::vector<std::string> names;
    for (const Algorithm& other : registry()) {
      if (other.bare_probe) names.push_back(other.info.name);
    }
    throw InputError(fmt::format("{} has no probe; those that have one are {}", options.algorithm,
                                 fmt::join(names, ", ")));
  }
  return [&algorithm](const Handle& stage) -> Verdict {
    const Call call(*stage->run);
    const Problem& problem = stage->problem;
    const FactorSetting setting{problem.balls.size(), problem.spare() > 0, problem.balls.front().apart};
    if (const std::string reason = objection_to_setting(algorithm, setting); !reason.empty()) {
      throw InputError(algorithm.info.name + " " + reason);
    }
    if (problem.required == 0) return Centers();
    const auto in_trace = traced(*stage);
    Verdict verdict = algorithm.bare_probe(problem, stage->run->context);
    stage->is_refuted = stage->is_refuted || (!verdict && algorithm.info.factor);
    return verdict;
  };
}

Bisected bisect(const Instance& instance, const Probe& probe, std::optional<double> factor,
                const SolveOptions& options, Attend attend) {
  if (factor && !(*factor >= 1 && *factor < kInfinity)) {
    throw InputError(fmt::format("the factor {} is not a finite number from 1 up", *factor));
  }
  const std::shared_ptr<Run> run = begin_run(instance, options, std::move(attend));
  const Call call(*run);
  const std::unique_ptr<Run, void (*)(Run*)> finishing(run.get(), [](Run* its) { its->finish(); });
  Bisected bisected;
  bool is_proved = false;
  const auto checked = [&](const Problem& problem, Context& context) -> Verdict {
    const auto stage = std::make_shared<Stage>(Stage{run, problem, context.probed_dilation});
    Verdict verdict;
    try {
      verdict = run->call_out([&] { return probe(stage); });
    } catch (const Undecided& reason) {
      bisected.undecided = reason.what();
      throw;
    }
    is_proved = stage->is_refuted;
    if (!verdict) return verdict;
    Centers centers = checked_centers(*stage, std::move(*verdict));
    move_to_sites(problem, centers);
    if (factor) hold_to_factor(*stage, centers, *factor);
    return centers;
  };
  const auto factor_for = [&](const Problem& problem) {
    return factor ? *factor * problem.most_widened() : kInfinity;
  };
  const auto claiming = [&, coarse = on_coarse_weights(checked, factor_for)](const Problem& problem,
                                                                             Context& context) {
    Verdict verdict = coarse(problem, context);
    if (!verdict && !is_proved) throw Unproven();
    return verdict;
  };
  Algorithm algorithm = callers_algorithm();
  algorithm.run = [&](const Problem& problem, Context& context) {
    Answer answer = search_with_options(problem, claiming, factor_for, {.compresses = true}, context);
    bisected.claimed_bound = answer.claimed_bound;
    if (!factor) answer.factor.reset();
    return answer;
  };
  bisected.result = solve_with(run->instance, algorithm, run->context);
  bisected.claimed_bound = std::max(bisected.claimed_bound, bisected.result.lower_bound);
  return bisected;
}

Result solve_at(const Instance& instance, const SolveOptions& options, double dilation) {
  check_options(options);
  check_dilation(dilation);
  Context context(options);
  context.only_dilation = dilation;
  return solve_with(instance, algorithm_for(options), context);
}

}  // namespace nukc::parts
