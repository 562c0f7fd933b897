#include "search/budget_search.hpp"

#include <cmath>

#include "core/budget.hpp"
#include "search/budget_cover.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

struct BudgetParameters {
  /// A greedy cover is seldom within the first step of the optimum. Below the shortest, the budget is just
  /// below the best.
  double first_step = 0.1;
  double longest_step = 0.2;
  double shortest_step = 0.001;

  /// The step grows by the first factor after a success within that fraction of the patience, and shrinks by
  /// the second after a failure.
  double step_growth = 2;
  double step_shrinkage = 4;

  /// An attempt gets this much work for each client, which lets a large search refine its first arrangement,
  /// or this share of all work so far.
  double work_per_client = 5000;
  double work_share = 0.25;
};

constexpr BudgetParameters kBudgets;

}  // namespace

BudgetSearch::BudgetSearch(const Problem& problem, const Start& start, std::uint64_t seed)
    : problem_(problem), random_(seed), best_(start.incumbent), step_(kBudgets.first_step) {}

std::vector<Index> BudgetSearch::hard_points() const {
  return attempt_ && attempt_->search ? attempt_->search->hard_points() : hard_points_;
}

void BudgetSearch::adopt(Incumbent better) {
  hard_points_ = hard_points();
  attempt_.reset();
  best_ = std::move(better);
  steps_in_vain_ = 0;
}

double BudgetSearch::patience() const {
  return std::max(kBudgets.work_per_client * static_cast<double>(problem_.clients.size()),
                  kBudgets.work_share * static_cast<double>(work_));
}

bool BudgetSearch::advance(Context& context) {
  const double before = best_.dilation;
  const WorkBudget meter(0);
  if (!attempt_) {
    begin_attempt(context);
  } else if (attempt_->search.value().best().dilation <= 1) {
    if (kBudgets.step_growth * static_cast<double>(attempt_->work) < patience()) {
      step_ = std::clamp(kBudgets.step_growth * step_, kBudgets.shortest_step, kBudgets.longest_step);
    }
    end_attempt(context);
  } else if (attempt_->budget < value_below(problem_, before) &&
             static_cast<double>(attempt_->work) > patience()) {
    step_ = step_ > kBudgets.shortest_step ? step_ / kBudgets.step_shrinkage : 0;
    end_attempt(context);
  } else {
    attempt_->search->advance(context);
    attempt_->work += meter.used();
  }
  work_ += meter.used();
  const bool improved = best_.dilation < before;
  steps_in_vain_ = improved ? 0 : steps_in_vain_ + 1;
  return improved;
}

void BudgetSearch::begin_attempt(const Context& context) {
  context.check_time();
  const double budget =
      std::min(value_below(problem_, best_.dilation), std::ceil(best_.dilation * (1 - step_)));
  Attempt& attempt = attempt_.emplace(
      budget, budget < kInfinity ? with_budget(problem_, budget) : beyond_the_budget(problem_, context));
  Centers centers = best_.centers;
  if (const std::optional<std::size_t> counted = problem_.budget.value().ball_class) {
    centers = without_the_least_useful(attempt.problem, *counted, std::move(centers), context);
  }
  Start start = completed(attempt.problem, std::move(centers), context);
  context.check_time();
  start.hard_points = hard_points_;
  attempt.search.emplace(attempt.problem, start, random_.next());
}

/// Even a failed attempt may beat the best.
void BudgetSearch::settle(const Context& context) {
  if (!attempt_ || !attempt_->search) return;
  attempt_->search->settle(context);
  Incumbent found = budget_cover(problem_, attempt_->search->best().centers, context);
  if (found.dilation < best_.dilation) best_ = std::move(found);
}

void BudgetSearch::end_attempt(const Context& context) {
  settle(context);
  hard_points_ = hard_points();
  attempt_.reset();
}

}  // namespace nukc
