#include "nukc/solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/registry.hpp"
#include "core/partition.hpp"
#include "core/task.hpp"
#include "lp/glpk_thread.hpp"
#include "lp/master.hpp"
#include "nukc/error.hpp"
#include "nukc/verify.hpp"
#include "solver/solver.hpp"
#include "verify/estimate.hpp"
#include "verify/guess.hpp"
#include "verify/range.hpp"

namespace nukc {
namespace {

/// What every algorithm needs beside the metric: the index, the weights, a partition or two, and the
/// verifier's table.
constexpr double kBytesPerPoint = 100;

/// Far beyond any use, as the factor is then 21 times the algorithm's. It keeps widened radii finite.
constexpr double kCoarsestNet = 10;

/// Below this a net saves little, as it has about so many points itself.
constexpr std::size_t kPointsWorthANet = 1000;

void check_options(const SolveOptions& options, const Algorithm& algorithm) {
  if (options.time_limit && !(*options.time_limit > 0)) throw InputError("the time limit must be above 0");
  if (options.target && !(*options.target >= 0)) throw InputError("the target must not be negative");
  if (options.threads == 0) throw InputError("the number of threads must be at least 1");
  if (options.iterations && !options.polish && !algorithm.info.uses_iterations) {
    throw InputError(
        fmt::format("an iteration limit is for local-search and polishing, not for {}", options.algorithm));
  }
  if (options.extra_balls > 0 && !algorithm.info.uses_extra_balls) {
    throw InputError(fmt::format("extra balls are for tree-branch, not for {}", options.algorithm));
  }
  if (options.net && !algorithm.info.uses_net) {
    throw InputError(
        fmt::format("a net is for the algorithms with probes, such as sharp, not for {}", options.algorithm));
  }
  if (options.net && !(*options.net > 0 && *options.net <= kCoarsestNet)) {
    throw InputError(
        fmt::format("the net's radius must be above 0 and at most {}, not {}", kCoarsestNet, *options.net));
  }
}

/// What would let a probing algorithm finish on a large input; empty for any other.
std::string_view advice_on_nets(const Algorithm& algorithm, const Instance& instance,
                                const SolveOptions& options) {
  if (!algorithm.info.uses_net || instance.size() < kPointsWorthANet) return {};
  return options.net ? "a larger --net leaves fewer points" : "--net 0.25 runs it on fewer points";
}

/// Why the algorithm does not take this instance; empty if it does.
std::string objection(const Algorithm& algorithm, const Instance& instance, const SolveOptions& options) {
  const auto classes = static_cast<std::size_t>(
      std::ranges::count_if(instance.classes(), [](const BallClass& balls) { return balls.count > 0; }));
  const bool outliers = instance.outliers() > 0;
  const std::size_t most = algorithm.most_classes(outliers);
  if (classes > most) {
    const std::string limit =
        most == 0 ? "no outliers"
                  : fmt::format("at most {} {}{}, not {}", most, most == 1 ? "radius" : "radii",
                                outliers ? " with outliers" : "", classes);
    return fmt::format("{} takes {}; tree-branch, with a proven factor, and auto take any instance",
                       algorithm.info.name, limit);
  }
  if (algorithm.info.uses_master && options.master == Master::ellipsoid &&
      instance.size() > kMostPointsForEllipsoid) {
    return fmt::format(
        "the ellipsoid master takes at most {} points, not {}; the simplex master has no such limit",
        kMostPointsForEllipsoid, instance.size());
  }
  return {};
}

std::string why_infeasible(const Problem& problem) {
  if (problem.balls.empty()) return "there are no balls";
  const SolveOptions unlimited;
  const std::size_t components =
      partition(problem.clients.points(), reach(1, kInfinity), Context(unlimited)).size();
  if (components == 1 || !problem.space().is_metric()) {
    return "the balls cannot reach enough points at any dilation";
  }
  return fmt::format(
      "the points fall into {} components, and {} {} cannot cover {} points of them at any dilation",
      components, problem.total_count(), problem.total_count() == 1 ? "ball" : "balls", problem.required);
}

/// Takes the verifier's word for the centers, and holds the algorithm's claims against it.
void take_solution(const Instance& instance, const Answer& answer, std::size_t extra_balls, Result& result) {
  const Verification verdict =
      answer.owners.empty()
          ? verify(instance, result.centers, extra_balls)
          : verify_guessed(instance, result.centers,
                           guesses_from_owners(result.centers, *answer.centers, answer.owners));
  if (!verdict.fault.empty()) throw std::logic_error("an algorithm gave no solution: " + verdict.fault);
  if (verdict.extra_balls == 0 && exceeds(answer.lower_bound, verdict.dilation)) {
    throw std::logic_error(
        fmt::format("the lower bound {} is above the dilation {}; are the distances a metric?",
                    answer.lower_bound, verdict.dilation));
  }
  if (verdict.dilation == kInfinity) {
    result.centers.clear();
    return;
  }
  result.dilation = verdict.dilation;
  result.covered = verdict.covered;
  result.extra_balls = verdict.extra_balls;
  const bool optimal = result.extra_balls == 0 && result.dilation <= result.lower_bound;
  if (optimal) result.lower_bound = result.dilation;
  result.status = optimal ? Status::optimal : Status::feasible;
  if (answer.factor && result.lower_bound >= std::min(answer.lower_bound, result.dilation)) {
    const double ratio = ratio_of(result.dilation, result.lower_bound);
    result.guarantee = std::clamp(ratio, *answer.factor, *answer.factor * std::max(1.0, answer.search_gap));
  }
}

void mention(std::string_view fact, std::string& message) {
  if (message.find(fact) == std::string::npos) message.append(message.empty() ? "" : "; ").append(fact);
}

Result conclude(const Instance& instance, const Task& task, const Answer& answer, const Context& context) {
  Result result{.lower_bound = unclamped_lower_bound(instance, answer.lower_bound),
                .cut_short = answer.cut_short,
                .seconds = context.seconds()};
  if (answer.lower_bound == kInfinity) {
    result.status = Status::infeasible;
    result.message = why_infeasible(task.problem);
    return result;
  }
  if (answer.centers) {
    result.centers = task.to_instance(*answer.centers);
    take_solution(instance, answer, context.options().extra_balls, result);
  }
  if (answer.cut_short && result.status != Status::optimal) {
    const std::atomic<bool>* interrupt = context.options().interrupt;
    result.message = interrupt != nullptr && *interrupt ? "interrupted" : "the time limit was reached";
    if (!context.out_of_time()) result.message = answer.obstacle;
    if (result.centers.empty()) result.status = Status::timeout;
  } else if (result.centers.empty()) {
    result.message = fmt::format(
        "{} found no finite dilation: {}; exact can decide whether there is one", context.options().algorithm,
        answer.obstacle.empty() ? "the distances are not a metric" : answer.obstacle);
  }
  if (context.glpk && result.status != Status::optimal) mention(context.glpk->last_error(), result.message);
  return result;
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
    require_memory(kBytesPerPoint * static_cast<double>(instance.size()), "the points' tables");
    const Task task(instance);
    if (options.time_limit) context.leave_time_for(seconds_to_verify(instance));
    if (algorithm.probe) remedy = "local-search needs less";
    advice = advice_on_nets(algorithm, instance, options);
    Answer answer =
        task.problem.balls.empty() ? Answer{.lower_bound = kInfinity} : algorithm.run(task.problem, context);
    if (!answer.cut_short || (options.interrupt != nullptr && *options.interrupt)) advice = {};
    if (options.polish && answer.centers && answer.lower_bound < kInfinity) {
      answer.owners.clear();
      polish(task.problem, answer, context);
    }
    result = conclude(instance, task, answer, context);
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

Result solve(const Instance& instance, const SolveOptions& options) {
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  check_options(options, algorithm);
  Context context(options);
  Result result = run_algorithm(instance, algorithm, context);
  for (std::size_t i = 0; i < kCounterNames.size(); ++i) {
    result.stats[kCounterNames[i]] = context[static_cast<Counter>(i)];
  }
  return result;
}

}  // namespace nukc
