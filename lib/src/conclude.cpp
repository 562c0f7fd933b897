#include "conclude.hpp"

#include <fmt/format.h>

#include "core/partition.hpp"
#include "cover/evaluator.hpp"
#include "lp/glpk_thread.hpp"
#include "nukc/verify.hpp"
#include "verify/guess.hpp"
#include "verify/range.hpp"

namespace nukc {
namespace {

/// Names a point that no site reaches, if those are too many to be outliers.
std::string out_of_reach(const Task& task, const Context& context) {
  const Problem& problem = task.problem;
  const Evaluation look =
      problem.balls.empty() ? Evaluator(problem).evaluate({}, context) : from_every_site(problem, 0, context);
  const double limit = problem.budget ? 1 : std::numeric_limits<double>::max();
  if (look.dilation <= limit) return {};
  std::vector<Index> missed;
  for (const Served& client : look.worst) {
    if (client.stretch > limit) missed.push_back(client.position);
  }
  const Index heaviest = std::ranges::min(
      missed, {}, [&](Index client) { return std::pair(-problem.clients.weight(client), client); });
  std::string message =
      fmt::format("no {} reaches the point {}", problem.balls.empty() ? "fixed center" : "site",
                  task.instance.label(problem.clients.point(heaviest)));
  if (missed.size() > 1) message += fmt::format(", nor {} more,", missed.size() - 1);
  const std::optional<Objective>& objective = task.instance.model().objective;
  return message + (objective ? fmt::format(" at the dilation {}", objective->dilation) : " at any dilation");
}

std::string why_infeasible(const Task& task) {
  const Problem& problem = task.problem;
  if (problem.balls.empty() && !problem.fixed) return "there are no balls";
  const SolveOptions unlimited;
  const Context context(unlimited);
  if (problem.balls.empty() || problem.balls.front().apart) {
    if (std::string message = out_of_reach(task, context); !message.empty()) return message;
  }
  if (problem.budget) {
    return "the other classes cannot cover the points that no site reaches with the class whose count is "
           "sought";
  }
  const std::size_t components =
      problem.space().is_metric() ? partition(problem.clients.points(), reach(1, kInfinity), context).size()
                                  : 1;
  if (components == 1) return "the balls cannot reach enough points at any dilation";
  const std::size_t balls = problem.total_count() + problem.fixed_balls().size();
  return fmt::format(
      "the points fall into {} components, and {} {} cannot cover {} of them at any dilation", components,
      balls, balls == 1 ? "ball" : "balls",
      task.instance.model().weights.empty() ? fmt::format("{} points", problem.required) : "enough");
}

/// `bound` counts balls or whole units of weight.
void take_minimum(const Instance& instance, const Verification& verdict, double bound, Result& result) {
  // Whole units stand for the weights to about 2⁻⁵² of their total each.
  constexpr double kRounding = 1 + 1e-9;
  const std::optional<std::size_t> counted = instance.model().objective.value().ball_class;
  Minimum& minimum = result.minimum.emplace();
  minimum.value = counted ? static_cast<double>(verdict.used[*counted]) : verdict.outlier_weight;
  minimum.bound = counted ? bound : WholeWeights::of(instance).real(static_cast<Weight>(bound));
  if (minimum.bound > minimum.value * kRounding) {
    throw std::logic_error(
        fmt::format("the lower bound {} is above the value {}", minimum.bound, minimum.value));
  }
  const bool optimal = minimum.value <= minimum.bound * kRounding;
  if (optimal) minimum.bound = minimum.value;
  result.status = optimal ? Status::optimal : Status::feasible;
}

void take_dilation(const Answer& answer, Result& result) {
  const bool optimal = result.extra_balls == 0 && result.dilation <= result.lower_bound;
  if (optimal) result.lower_bound = result.dilation;
  result.status = optimal ? Status::optimal : Status::feasible;
  if (answer.factor && result.lower_bound >= std::min(answer.lower_bound, result.dilation)) {
    const double ratio = ratio_of(result.dilation, result.lower_bound);
    result.guarantee = std::clamp(ratio, *answer.factor, *answer.factor * std::max(1.0, answer.search_gap));
  }
}

void take_solution(const Task& task, const Answer& answer, std::size_t extra_balls, Result& result) {
  const Instance& instance = task.instance;
  Centers centers = task.to_instance(answer.centers.value());
  const Verification verdict =
      answer.owners.size() == instance.size() && instance.model().sites.empty()
          ? verify_guessed(instance, centers, guesses_from_owners(centers, *answer.centers, answer.owners))
          : verify(instance, centers, extra_balls);
  if (!verdict.fault.empty()) throw std::logic_error("an algorithm gave no solution: " + verdict.fault);
  const bool has_objective = instance.model().objective.has_value();
  if (!has_objective && verdict.extra_balls == 0 && exceeds(answer.lower_bound, verdict.dilation)) {
    throw std::logic_error(
        fmt::format("the lower bound {} is above the dilation {}; are the distances a metric?",
                    answer.lower_bound, verdict.dilation));
  }
  if (verdict.dilation == kInfinity) return;
  result.centers = std::move(centers);
  result.dilation = verdict.dilation;
  result.covered = verdict.covered;
  result.covered_weight = verdict.covered_weight;
  result.extra_balls = verdict.extra_balls;
  has_objective ? take_minimum(instance, verdict, answer.lower_bound, result) : take_dilation(answer, result);
}

}  // namespace

void mention(std::string_view fact, std::string& message) {
  if (message.find(fact) == std::string::npos) message.append(message.empty() ? "" : "; ").append(fact);
}

Result conclude(const Task& task, const Answer& answer, const Context& context) {
  Result result{.cut_short = answer.cut_short, .seconds = context.seconds()};
  const std::optional<Objective>& objective = task.instance.model().objective;
  if (objective) require_unclamped(task.instance, objective->dilation);
  if (!objective || answer.lower_bound == kInfinity) {
    result.lower_bound = unclamped_lower_bound(task.instance, answer.lower_bound);
  }
  if (answer.lower_bound == kInfinity) {
    result.status = Status::infeasible;
    result.message = why_infeasible(task);
    return result;
  }
  if (answer.centers) take_solution(task, answer, context.options().extra_balls, result);
  const bool solved = result.dilation < kInfinity;
  if (answer.cut_short && result.status != Status::optimal) {
    const std::atomic<bool>* interrupt = context.options().interrupt;
    result.message = interrupt != nullptr && *interrupt ? "interrupted" : "the time limit was reached";
    if (!context.out_of_time()) result.message = answer.obstacle;
    if (!solved) result.status = Status::timeout;
  } else if (!solved) {
    const std::string unknown = objective ? "the other classes must cover some points, and the search gave up"
                                          : "the distances are not a metric";
    result.message = fmt::format("{} found no finite {}: {}; exact can decide whether there is one",
                                 context.options().algorithm, objective ? "count" : "dilation",
                                 answer.obstacle.empty() ? unknown : answer.obstacle);
  }
  if (context.glpk && result.status != Status::optimal) mention(context.glpk->last_error(), result.message);
  return result;
}

}  // namespace nukc
