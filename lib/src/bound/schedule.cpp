#include "bound/schedule.hpp"

#include <algorithm>

#include "cover/evaluator.hpp"

namespace nukc {
namespace {

struct ScheduleParameters {
  /// A step goes this share of the way, and aims at a ratio of 1 + surplus / power, so that most rounds
  /// refute.
  double damping = 0.8;
  double surplus = 0.1;
  double longest_step = 0.15;

  /// The least gain that is worth a round, as a share of the bound.
  double least_gain = 0.0005;

  /// The ratio can stay just below 1 over a wide range. So each further failure on the same rows falls this
  /// many times as far at least, up to the most.
  double fall_growth = 3;
  double most_forced_fall = 0.05;

  /// A step keeps this share of the way between the bound and a failure from either end.
  double bracket = 0.3;

  /// Below the first ratio a round lacks rows and not power. Below the second, new rows may still help it.
  double hopeless_ratio = 0.8;
  double close_ratio = 0.98;

  /// Above the first ratio the same rows can refute more. Below the second they are too few to refute
  /// anything, and otherwise the dilation falls for so many rounds before they grow.
  double clear_ratio = 1.02;
  double empty_ratio = 0.1;
  int most_rounds_falling = 3;

  /// Rounds without a refutation after which it gives up: at the highest power and just above the bound, and
  /// anywhere.
  int last_idle_rounds = 6;
  int most_idle_rounds = 30;
};
constexpr ScheduleParameters kSchedule;

/// Near the logarithm, and the same on every machine.
double log_of(double ratio) { return ratio < 3 ? std::max(-1.0, 2 * (ratio - 1) / (ratio + 1)) : 1; }

}  // namespace

double Schedule::next_dilation(double lower, double upper) {
  if (dilation_ == 0) {
    dilation_ = parameters_.first_dilation * upper;
  } else if (last_.ratio > 0) {
    dilation_ = follow_last_ratio(lower);
  }
  const double least = lower * (1 + kSchedule.least_gain);
  is_at_the_bound_ = dilation_ <= least * (1 + kSchedule.least_gain);
  dilation_ = std::min(std::max(dilation_, least), just_below(upper));
  return dilation_;
}

double Schedule::follow_last_ratio(double lower) {
  const double surplus = log_of(last_.ratio) - kSchedule.surplus / (1 << squarings_);
  const bool early = last_.ratio < kSchedule.hopeless_ratio;
  const double step =
      std::clamp(kSchedule.damping * surplus / last_.dimension,
                 -(early ? parameters_.most_early_fall : kSchedule.longest_step), kSchedule.longest_step);
  const double next = dilation_ * (1 + step);
  least_fall_ = last_.ratio > 1 || last_.grown ? 0
                                               : std::clamp(kSchedule.fall_growth * least_fall_,
                                                            kSchedule.least_gain, kSchedule.most_forced_fall);
  if (last_.ratio <= 1) {
    failed_at_ = dilation_;
    return std::max(std::min(next, dilation_ * (1 - least_fall_)),
                    lower + kSchedule.bracket * (failed_at_ - lower));
  }
  if (failed_at_ <= lower) return next;
  const double room = failed_at_ - lower;
  failed_at_ += 2 * room;
  return std::min(next, lower + (1 - kSchedule.bracket) * room);
}

double Schedule::promise_of(const Outcome& outcome) const {
  return dilation_ * (1 + log_of(outcome.ratio) / outcome.dimension);
}

void Schedule::record(const Outcome& outcome) {
  last_ = outcome;
  if (outcome.grown) failed_at_ = 0;
  rounds_on_these_rows_ = outcome.grown ? 1 : rounds_on_these_rows_ + 1;
  const double promise = promise_of(outcome);
  const bool stalled = promise < promised_ * (1 + 1 / (outcome.dimension * (1 << squarings_)));
  promised_ = std::max(promised_, promise);
  if (stalled && outcome.ratio > kSchedule.hopeless_ratio && squarings_ < parameters_.most_squarings) {
    ++squarings_;
    cell_radius_ *= parameters_.cell_shrinkage;
    promised_ = promise;
    return;
  }
  const bool hopeful = outcome.ratio > 1 || (outcome.grown && outcome.ratio < kSchedule.close_ratio);
  idle_rounds_ = hopeful ? 0 : idle_rounds_ + 1;
  if (idle_rounds_ > 1 && squarings_ == parameters_.most_squarings) {
    cell_radius_ *= parameters_.cell_shrinkage;
  }
}

bool Schedule::needs_rows() const {
  if (last_.ratio > kSchedule.clear_ratio) return false;
  const bool far_above = last_.ratio > kSchedule.empty_ratio && last_.ratio < kSchedule.hopeless_ratio;
  return !far_above || rounds_on_these_rows_ >= kSchedule.most_rounds_falling;
}

bool Schedule::exhausted() const {
  return idle_rounds_ >= (is_at_the_bound_ && squarings_ == parameters_.most_squarings
                              ? kSchedule.last_idle_rounds
                              : kSchedule.most_idle_rounds);
}

}  // namespace nukc
