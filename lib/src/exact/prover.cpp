#include "exact/prover.hpp"

#include <cmath>

#include "util/work.hpp"

namespace nukc {

Prover::Prover(const Problem& problem, double lower_bound, double proof_share)
    : problem_(problem), proof_share_(proof_share), lower_bound_(lower_bound), ladder_(problem) {}

void Prover::aim_at(double dilation, std::vector<Index> hard_points) {
  if (dilation < upper_bound_) proof_.reset();
  if (step_ && step_->dilation() >= dilation) step_.reset();
  upper_bound_ = dilation;
  if (!hard_points.empty()) core_ = std::move(hard_points);
}

bool Prover::model_would_be_large() const {
  constexpr std::size_t kManyRows = 1500;
  constexpr std::size_t kManyEntries = 30'000'000;
  // The core may be just starting; it tends to end with a few rows for each ball and each outlier.
  const std::size_t likely =
      std::min<std::size_t>(5 * (problem_.total_count() + problem_.spare()), problem_.clients.size());
  const std::size_t rows = std::max(core_.size(), likely);
  return rows > kManyRows || rows * problem_.clients.size() * problem_.balls.size() > kManyEntries;
}

bool Prover::proof_is_due() const {
  if (decisions_failed_) return false;
  if (upper_bound_ == kInfinity) return true;
  // A large model is worth building only when the LP has had its say.
  if (ladder_ && model_would_be_large()) return false;
  if (upper_bound_ <= lower_bound_ * 1.001) return true;
  // Most proofs are short, and then any bound on the way is wasted.
  constexpr double kHeadStart = 3e8;
  return (proof_work_ - kHeadStart) * (1 - proof_share_) <= bound_work_ * proof_share_;
}

std::optional<Centers> Prover::advance(Context& context) {
  const WorkBudget meter(0);
  const bool proving = proof_is_due();
  const bool on_ladder = !proving && ladder_ && upper_bound_ < kInfinity;
  const auto fail = [&](const char* reason) { on_ladder ? ladder_.reset() : give_up_deciding(reason); };
  std::optional<Centers> found;
  try {
    if (on_ladder) {
      lower_bound_ = ladder_->advance(lower_bound_, upper_bound_, context).value_or(lower_bound_);
      if (ladder_->exhausted()) ladder_.reset();
    } else if (decisions_failed_) {
      give_up_deciding("the LP has given what it can, and the exact models are too large");
    } else if (proving) {
      found = advance_decision(proof_, just_below(upper_bound_), context);
    } else {
      if (step_ && step_->dilation() < lower_bound_) step_.reset();
      found = advance_decision(step_, lower_bound_ + (just_below(upper_bound_) - lower_bound_) / 3, context);
    }
  } catch (const Undecided& reason) {
    fail(reason.what());
  } catch (const std::bad_alloc& failure) {
    fail(explain(failure));
  }
  (proving ? proof_work_ : bound_work_) += static_cast<double>(meter.used());
  return found;
}

std::optional<Centers> Prover::advance_decision(std::optional<Decision>& decision, double dilation,
                                                Context& context) {
  if (!decision) {
    context.count(Counter::probes);
    decision.emplace(problem_, dilation, core_);
  }
  const Standing standing = decision->advance(context);
  if (standing == Standing::open) return std::nullopt;
  std::optional<Centers> found;
  if (standing == Standing::solved) {
    found = decision->solution();
  } else {
    // The optimum is a number above the refuted one.
    lower_bound_ = std::max(lower_bound_, std::nextafter(decision->dilation(), kInfinity));
  }
  decision.reset();
  return found;
}

void Prover::give_up_deciding(const char* reason) {
  proof_.reset();
  step_.reset();
  if (decisions_failed_ || !ladder_) obstacle_ = reason;
  decisions_failed_ = true;
}

}  // namespace nukc
