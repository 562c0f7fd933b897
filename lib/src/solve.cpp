#include "solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/objection.hpp"
#include "algorithms/registry.hpp"
#include "conclude.hpp"
#include "core/measure.hpp"
#include "core/trace.hpp"
#include "nukc/error.hpp"
#include "solver/solver.hpp"
#include "verify/estimate.hpp"

namespace nukc {
namespace {

/// What every algorithm needs beside the metric: the index, the weights, a partition or two, and the
/// verifier's table.
constexpr double kBytesPerPoint = 100;

/// Below this a net saves little, as it has about so many points itself.
constexpr std::size_t kPointsWorthANet = 1000;

/// What would let a probing algorithm finish on a large input; empty for any other.
std::string_view advice_on_nets(const Algorithm& algorithm, const Instance& instance,
                                const SolveOptions& options) {
  if (!algorithm.info.uses_net || instance.size() < kPointsWorthANet) return {};
  return options.net ? "a larger --net leaves fewer points" : "--net 0.25 runs it on fewer points";
}

/// Where the fixed centers are all that there is, or all that is needed.
Answer without_new_centers(const Task& task, const Context& context) {
  const Problem& problem = task.problem;
  Answer answer{.centers = Centers()};
  if (problem.budget) {
    answer.lower_bound = static_cast<double>(problem.clients.total());
  } else if (!task.is_met) {
    answer.lower_bound = problem.fixed ? measured(problem, {}, kInfinity, context).dilation : kInfinity;
    if (problem.space().is_metric()) answer.factor = 1;
  }
  return answer;
}

Result run_algorithm(const Instance& instance, const Algorithm& algorithm, Context& context) {
  const SolveOptions& options = context.options();
  if (std::string reason = objection(algorithm, instance, options); !reason.empty()) {
    return {.message = std::move(reason)};
  }
  const char* remedy = "no algorithm needs less";
  std::string_view advice;
  Result result;
  try {
    require_memory(kBytesPerPoint * static_cast<double>(instance.metric().size()), "the points' tables");
    const Task task(instance);
    if (context.trace) context.trace->run(task);
    if (options.time_limit) context.leave_time_for(seconds_to_verify(instance));
    if (algorithm.probe) remedy = "local-search needs less";
    advice = advice_on_nets(algorithm, instance, options);
    if (task.problem.budget && !task.problem.budget->ball_class) {
      context.report_in_units_of(WholeWeights::of(instance).real(1));
    }
    const bool places_none = task.problem.balls.empty() || task.is_met;
    Answer answer = places_none ? without_new_centers(task, context) : algorithm.run(task.problem, context);
    if (!answer.cut_short || (options.interrupt != nullptr && *options.interrupt)) advice = {};
    if ((options.fill || options.polish) && !places_none && answer.centers &&
        answer.lower_bound < kInfinity) {
      answer.owners.clear();
      if (options.fill) fill(task.problem, answer, context);
      if (options.polish) polish(task.problem, answer, context);
    }
    result = conclude(task, answer, context);
  } catch (const std::bad_alloc& failure) {
    result = {.message = fmt::format("{} does not fit: {}; {}", options.algorithm, explain(failure), remedy),
              .out_of_memory = true,
              .seconds = context.seconds()};
  }
  if (!result.message.empty()) mention(advice, result.message);
  return result;
}

}  // namespace

std::string_view to_string(Status status) {
  constexpr std::array kNames{"optimal", "feasible", "infeasible", "timeout", "unsupported"};
  return kNames.at(static_cast<std::size_t>(status));
}

Result solve_with(const Instance& instance, const Algorithm& algorithm, Context& context) {
  const SolveOptions& options = context.options();
  if (options.target && instance.model().objective) {
    throw InputError(
        "a target is a dilation to stop at, but here the dilation is given and a count or the outliers are "
        "to be least");
  }
  if (options.on_trace) context.trace = std::make_shared<Trace>(options);
  Result result = run_algorithm(instance, algorithm, context);
  for (std::size_t i = 0; i < kCounterNames.size(); ++i) {
    result.stats[kCounterNames[i]] = context[static_cast<Counter>(i)];
  }
  if (context.trace) context.trace->result(result);
  return result;
}

Result solve(const Instance& instance, const SolveOptions& options) {
  check_options(options);
  const Algorithm& algorithm = algorithm_for(options);
  Context context(options);
  return solve_with(instance, algorithm, context);
}

}  // namespace nukc
