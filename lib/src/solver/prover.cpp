#include "solver/prover.hpp"

#include <cmath>

#include "core/budget.hpp"
#include "search/budget_cover.hpp"
#include "util/work.hpp"

namespace nukc {

namespace {

Problem problem_for(const Problem& problem, double value, const Context& context) {
  if (!problem.budget) return problem;
  return value < kInfinity ? with_budget(problem, value) : beyond_the_budget(problem, context);
}

}  // namespace

Prover::Question::Question(const Problem& problem, double asked, const std::vector<Index>& core,
                           const Context& context)
    : value(asked), decision(problem_for(problem, asked, context), problem.budget ? 1 : asked, core) {}

Prover::Prover(const Problem& problem, double lower_bound, Parameters parameters)
    : problem_(problem),
      parameters_(parameters),
      lower_bound_(lower_bound),
      relaxation_(std::in_place, problem, BoundParameters::suited_to(problem)) {}

void Prover::aim_at(double dilation, std::vector<Index> hard_points) {
  if (dilation < upper_bound_) proof_.reset();
  if (step_ && step_->value >= dilation) step_.reset();
  upper_bound_ = dilation;
  if (!hard_points.empty()) core_ = std::move(hard_points);
}

bool Prover::model_would_be_large() const {
  constexpr std::size_t kManyRows = 1500;
  constexpr std::size_t kManyEntries = 30'000'000;
  // The core may be just starting; it tends to end with a few rows for each ball and each outlier.
  constexpr std::size_t kRowsPerBall = 5;
  const std::size_t likely =
      std::min(kRowsPerBall * (problem_.total_count() + problem_.most_outliers()), problem_.clients.size());
  const std::size_t rows = std::max(core_.size(), likely);
  return rows > kManyRows ||
         rows * problem_.balls.front().sites->size() * problem_.balls.size() > kManyEntries;
}

/// Estimated from a few rows.
double Prover::model_entries(double dilation) const {
  constexpr std::size_t kRowsMeasured = 16;
  double entries = 0;
  const std::size_t every = 1 + core_.size() / kRowsMeasured;
  for (std::size_t row = 0; row < core_.size(); row += every) {
    for (const Balls& kind : problem_.balls) {
      entries +=
          static_cast<double>(every * kind.sites->hits(core_[row], reach(kind.radius, dilation)).size());
    }
  }
  return entries;
}

bool Prover::proof_is_due() const {
  if (decisions_failed_) return false;
  if (upper_bound_ == kInfinity) return true;
  // A large model is worth building only when the LP has had its say.
  if (relaxation_ && model_would_be_large()) return false;
  constexpr double kNearlyClosed = 1.001;
  if (upper_bound_ <= lower_bound_ * kNearlyClosed || value_below(problem_, upper_bound_) <= lower_bound_) {
    return true;
  }
  // Most proofs are short, and then any bound on the way is wasted.
  constexpr double kHeadStart = 3e8;
  return (proof_work_ - kHeadStart) * (1 - parameters_.proof_share) <= bound_work_ * parameters_.proof_share;
}

std::optional<Centers> Prover::advance(Context& context) {
  const WorkBudget meter(0);
  const bool proving = proof_is_due();
  const bool relaxing = !proving && relaxation_ && upper_bound_ < kInfinity;
  const auto fail = [&](const char* reason) { relaxing ? relaxation_.reset() : give_up_deciding(reason); };
  std::optional<Centers> found;
  try {
    if (relaxing) {
      if (const auto refuted = relaxation_->advance(lower_bound_, upper_bound_, core_, context)) {
        take_refutation(*refuted);
      }
      if (relaxation_->exhausted()) relaxation_.reset();
    } else if (decisions_failed_) {
      give_up_deciding("the LP has given what it can, and the exact models are too large");
    } else if (proving) {
      found = advance_decision(proof_, value_below(problem_, upper_bound_), context);
    } else {
      if (step_ && step_->value < lower_bound_) step_.reset();
      const double rise = (value_below(problem_, upper_bound_) - lower_bound_) / 3;
      found = advance_decision(step_, lower_bound_ + (problem_.budget ? std::floor(rise) : rise), context);
    }
  } catch (const Undecided& reason) {
    fail(reason.what());
  } catch (const std::bad_alloc& failure) {
    fail(explain(failure));
  }
  (proving ? proof_work_ : bound_work_) += static_cast<double>(meter.used());
  return found;
}

std::optional<Centers> Prover::advance_decision(std::optional<Question>& question, double value,
                                                Context& context) {
  if (!question) {
    // Without a time limit, or with no solution yet, there is nothing better to do.
    const bool optional = context.seconds_left() < kInfinity && upper_bound_ < kInfinity;
    if (optional && parameters_.most_entries < kInfinity &&
        model_entries(problem_.budget ? 1 : value) > parameters_.most_entries) {
      throw TooLarge("the LP has given what it can, and the exact models are too large");
    }
    context.count(Counter::probes);
    question.emplace(problem_, value, core_, context);
  }
  const Standing standing = question->decision.advance(context);
  if (standing == Standing::open) return std::nullopt;
  std::optional<Centers> found;
  if (standing == Standing::solved) {
    found = question->decision.solution();
  } else {
    take_refutation(question->value);
  }
  question.reset();
  return found;
}

void Prover::take_refutation(double value) {
  lower_bound_ = std::max(lower_bound_, value_above(problem_, value));
}

void Prover::give_up_deciding(const char* reason) {
  proof_.reset();
  step_.reset();
  if (decisions_failed_ || !relaxation_) obstacle_ = reason;
  decisions_failed_ = true;
}

}  // namespace nukc
