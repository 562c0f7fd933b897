#include "algorithms/coarse_weights.hpp"

#include "core/measure.hpp"
#include "core/trace.hpp"

namespace nukc {
namespace {

/// With this total, coverage_tolerance() is still above the errors that the LP solver is seen to make.
constexpr Weight kMostTotalWeight = 1 << 21;

/// Each weight is raised by `lift` before it is divided. One above the spare weight stays so.
Problem divided(const Problem& problem, Weight divisor, Weight lift) {
  // With no spare weight at all, a probe would also cover the clients that now weigh nothing.
  const Weight spare = std::max<Weight>(1, problem.spare() / divisor);
  std::vector<Weight> weights = problem.clients.weights();
  for (Weight& weight : weights) weight = weight > problem.spare() ? spare + 1 : (weight + lift) / divisor;
  const Clients clients(problem.clients.shared_points(), std::move(weights));
  return {clients, problem.balls, clients.total() - spare};
}

}  // namespace

Probe on_coarse_weights(Probe probe, std::function<double(const Problem&)> factor_for) {
  return [probe = std::move(probe), factor_for = std::move(factor_for)](const Problem& problem,
                                                                        Context& context) -> Verdict {
    const Weight divisor =
        problem.clients.total() / std::max(kMostTotalWeight, static_cast<Weight>(problem.clients.size()));
    if (divisor <= 1 || problem.spare() == 0) return probe(problem, context);
    const double factor = factor_for(problem) * (1 + kJudgingTolerance / 2);
    Problem judged = problem;
    for (Balls& balls : judged.balls) balls.radius = balls.own_radius();
    for (const Weight lift : {Weight{0}, divisor - 1}) {
      const Problem coarse = divided(problem, divisor, lift);
      const TracedInstance traced("coarse", coarse, context);
      context.outer_lp.reset();
      Verdict verdict = coarse.required > 0 ? probe(coarse, context) : Centers();
      if (!verdict && lift == 0) return verdict;
      if (verdict &&
          (!problem.space().is_metric() || measured(judged, *verdict, factor, context).dilation <= factor)) {
        return verdict;
      }
    }
    throw Undecided("the weights are too fine for the LP to tell whether enough is covered");
  };
}

}  // namespace nukc
