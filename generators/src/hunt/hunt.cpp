// The search: climbs from random sketches, each until it stalls, and from the best so far.
#include "generators/hunt.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "frontend/factors.hpp"
#include "hunt/judge.hpp"
#include "hunt/mutate.hpp"
#include "hunt/shrink.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace generators {
namespace {

/// A climb ends after this many steps in which its score did not grow by this factor.
constexpr std::uint64_t kPatience = 500;
constexpr double kGain = 1.002;

/// An algorithm of the user's may be slow, and a false claim often fails far from where a climb is stuck. So
/// its first climb has this patience, and each later one this much more, up to the usual.
constexpr std::uint64_t kOwnFirstPatience = 20;
constexpr std::uint64_t kOwnPatienceStep = 4;

/// A step may lose up to this share of the score.
constexpr double kSlip = 0.04;

/// The seconds that shrinking may take beyond a time limit.
constexpr double kShrinkOvertime = 0.7;

/// The same for an algorithm of the user's, which may take a new process for each instance.
constexpr double kOwnShrinkOvertime = 10;

/// The instances to try for a smaller counterexample, anew after each one found. That is dozens of
/// climbs.
constexpr std::uint64_t kTriesForSmaller = 10'000;

/// An algorithm of the user's takes a number of radii if it solves one of so many random instances.
constexpr int kTrialsOfClasses = 3;

class Hunter {
 public:
  explicit Hunter(const HuntOptions& options)
      : options_(options),
        scope_(scope_of(options)),
        judge_(options),
        random_(options.seed),
        target_(options.target) {
    if (!target_ && options.goal == HuntGoal::ratio && !options.own) {
      target_ = worst_factor(options.prey, {scope_.classes, scope_.max_outliers > 0});
    }
  }

  HuntResult run() && {
    if (options_.own && !options_.classes) fit_classes_to_own();
    search();
    if (options_.own) seek_smaller_faults();
    if (result_.worst) {
      judge_.grant_overtime(options_.own ? kOwnShrinkOvertime : kShrinkOvertime);
      result_.worst = shrink(std::move(*result_.worst), scope_, judge_);
      judge_.confirm(*result_.worst);
    }
    result_.seconds = judge_.seconds();
    return std::move(result_);
  }

 private:
  void fit_classes_to_own() {
    for (; scope_.classes > 1; --scope_.classes) {
      for (int trial = 0; trial < kTrialsOfClasses; ++trial) {
        if (judge_.is_solved_by_own(random_sketch(next_space(), scope_, random_).instance())) return;
      }
    }
  }

  void search() {
    for (std::size_t round = 0; !finished(); ++round) {
      const bool resume = round % 3 == 2 && best_ && result_.worst->score > 0;
      const auto start = options_.goal == HuntGoal::cuts ? nested_sketch : random_sketch;
      const std::uint64_t patience =
          options_.own ? std::min(kPatience, kOwnFirstPatience + kOwnPatienceStep * round) : kPatience;
      climb(resume ? *best_ : start(next_space(), scope_, random_), patience);
    }
  }

  /// Shrinking ends at an instance of which no part is a counterexample, but another may have fewer points.
  void seek_smaller_faults() {
    while (result_.worst && !result_.worst->fault.empty()) {
      smallest_ = shrink(*std::exchange(result_.worst, std::nullopt), scope_, judge_);
      if (smallest_->instance.size() == scope_.least_points()) break;
      scope_.max_points = smallest_->instance.size() - 1;
      best_.reset();
      target_.reset();
      last_iteration_ = result_.iterations + kTriesForSmaller;
      search();
    }
    if (smallest_) result_.worst = smallest_;
  }

  [[nodiscard]] bool finished() const {
    if (result_.worst &&
        (!result_.worst->fault.empty() || (target_ && !exceeds(*target_, result_.worst->score)))) {
      return true;
    }
    return result_.iterations == options_.iterations || result_.iterations == last_iteration_ ||
           judge_.expired();
  }

  HuntSpace next_space() {
    if (options_.space != HuntSpace::any) return options_.space;
    constexpr std::array kSpaces{HuntSpace::line, HuntSpace::metric, HuntSpace::line, HuntSpace::plane,
                                 HuntSpace::metric};
    return kSpaces[starts_++ % kSpaces.size()];
  }

  /// The score, or a negative number if it is below `floor`. Keeps the worst instance so far.
  double visit(const Sketch& sketch, double floor) {
    ++result_.iterations;
    std::optional<Finding> finding = judge_(sketch.instance(), floor);
    if (!finding || (smallest_ && !finding->fault.empty() && !shows_as_much(*finding, *smallest_))) return -1;
    const double score = finding->score;
    if (!result_.worst || !finding->fault.empty() || score > result_.worst->score) {
      result_.worst = std::move(finding);
      best_ = sketch;
      if (options_.on_progress && !smallest_) options_.on_progress(score, result_.iterations);
    }
    return score < floor ? -1 : score;
  }

  void climb(Sketch sketch, std::uint64_t patience) {
    double score = visit(sketch, 0);
    if (score <= 0) return;  // no slope to climb
    double peak = score;
    for (std::uint64_t idle = 0; idle < patience && !finished(); ++idle) {
      Sketch next = mutated(sketch, scope_, random_);
      const double chance = random_.uniform();
      const double next_score = visit(next, score * (1 - kSlip * chance * chance));
      if (next_score < 0) continue;
      sketch = std::move(next);
      score = next_score;
      if (score > peak * kGain) {
        peak = score;
        idle = 0;
      }
    }
  }

  const HuntOptions& options_;
  Scope scope_;
  Judge judge_;
  Random random_;
  std::optional<double> target_;
  std::size_t starts_ = 0;
  std::optional<Sketch> best_;
  HuntResult result_;

  // While a smaller fault is sought: the smallest so far, and when to give up.
  std::optional<Finding> smallest_;
  std::optional<std::uint64_t> last_iteration_;
};

}  // namespace
}  // namespace generators

HuntResult hunt(const HuntOptions& options) { return generators::Hunter(options).run(); }

}  // namespace nukc
