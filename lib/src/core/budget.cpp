#include "core/budget.hpp"

#include <cmath>

namespace nukc {

void set_budget(Problem& problem, double value) {
  if (const std::optional<std::size_t> ball_class = problem.budget.value().ball_class) {
    Balls& balls = problem.balls[*ball_class];
    balls.count = static_cast<std::size_t>(std::min(value, static_cast<double>(balls.sites->size())));
  } else {
    const Weight total = problem.clients.total();
    problem.required = total - static_cast<Weight>(std::min(value, static_cast<double>(total)));
  }
}

Problem with_budget(Problem problem, double value) {
  set_budget(problem, value);
  problem.budget.reset();
  return problem;
}

double value_below(const Problem& problem, double value) {
  return problem.budget ? value - 1 : std::nextafter(value, 0.0);
}

double value_above(const Problem& problem, double refuted) {
  return problem.budget ? refuted + 1 : problem.least_dilation_above(refuted);
}

}  // namespace nukc
