#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>

#include "core/measure.hpp"
#include "core/probe.hpp"
#include "core/trace.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

constexpr std::size_t kMostPointsForCandidates = 512;
constexpr std::size_t kMostClassesForCandidates = 16;
constexpr double kFinalGap = 1.001;
constexpr double kLargestDilation = std::numeric_limits<double>::max();

/// Between each client and each site. All classes have the same sites.
std::vector<double> all_distances(const Problem& problem) {
  const std::span<const Index> points = problem.clients.points().points();
  const std::span<const Index> sites = problem.balls.front().sites->points();
  std::vector<double> distances;
  for (std::size_t u = 0; u < points.size(); ++u) {
    const std::span<const Index> to = sites.data() == points.data() ? sites.first(u) : sites;
    distances.resize(distances.size() + to.size());
    problem.space().distances(points[u], to, kInfinity, std::span(distances).last(to.size()));
  }
  return distances;
}

/// The optimum is one of these.
std::vector<double> candidate_dilations(const Problem& problem) {
  std::vector<double> distances = all_distances(problem);
  // This would be most of a quick algorithm's time with std::sort, or with one sort for each class.
  boost::sort::pdqsort_branchless(distances.begin(), distances.end());
  std::vector<double> candidates{0};
  for (const Index point : problem.clients.points().points()) {
    if (const double value = problem.fixed_stretch(point); value < kInfinity) candidates.push_back(value);
  }
  std::ranges::sort(candidates);
  candidates.reserve(distances.size() * problem.balls.size() + 2);
  for (const Balls& balls : problem.balls) {
    const auto before = static_cast<std::ptrdiff_t>(candidates.size());
    for (const double distance : distances) {
      if (const double value = stretch(distance, balls.radius); value < kInfinity) {
        candidates.push_back(value);
      }
    }
    std::inplace_merge(candidates.begin(), candidates.begin() + before, candidates.end());
  }
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  return candidates;
}

class Bisection {
 public:
  Bisection(const Problem& problem, const Probe& probe, std::optional<double> factor, Context& context)
      : problem_(problem), probe_(probe), factor_(factor), context_(context) {}

  Answer run(const std::function<Bracket(const Problem&, const Context&)>& bracket) {
    if (const std::optional<double> dilation = context_.only_dilation) {
      within_limits([&] { accepts(*dilation, *dilation); });
      return answer_;
    }
    const bool few = problem_.clients.size() <= kMostPointsForCandidates &&
                     problem_.balls.front().sites->size() <= kMostPointsForCandidates &&
                     problem_.balls.size() <= kMostClassesForCandidates;
    within_limits(
        [&] { few ? over_candidates() : over_values(bracket ? bracket(problem_, context_) : Bracket()); });
    if (answer_.centers && answer_.cut_short) return answer_;
    if (is_proving() && !on_target_ && (accepted_ == 0 || answer_.lower_bound > 0)) {
      answer_.factor = factor_;
      answer_.search_gap = ratio_of(accepted_, answer_.lower_bound);
    }
    return answer_;
  }

 private:
  /// Whether a rejection is a refutation, and accepted centers keep the factor.
  [[nodiscard]] bool is_proving() const { return factor_ && problem_.space().is_metric(); }

  void within_limits(const std::function<void()>& search) {
    try {
      search();
    } catch (const OutOfTime&) {
      answer_.cut_short = true;
    } catch (const std::bad_alloc& failure) {
      if (!answer_.centers) throw;
      answer_.cut_short = true;
      answer_.obstacle = explain(failure);
    }
    answer_.claimed_bound = std::max(answer_.claimed_bound, answer_.lower_bound);
    if (answer_.centers && !answer_.cut_short && !on_target_) {
      answer_.accepted = {accepted_, accepted_lp_, work_};
    }
  }

  /// Probes at `dilation`. A refutation there proves `bound`.
  bool accepts(double dilation, double bound) {
    context_.check_time();
    context_.count(Counter::probes);
    Trace* const trace = context_.trace.get();
    if (trace != nullptr) trace->begin_probe();
    Trace::ProbeEnd end{dilation, ProbeOutcome::cut_short, answer_.lower_bound};
    try {
      end.outcome = outcome_at(dilation, bound);
      end.lower_bound = answer_.lower_bound;
      if (end.outcome == ProbeOutcome::undecided) end.reason = answer_.obstacle;
      if (end.outcome == ProbeOutcome::accepted) {
        end.centers = &answer_.centers.value();
        end.measured = measure();
      }
    } catch (...) {
      if (trace != nullptr) trace->end_probe(end);
      throw;
    }
    if (trace != nullptr) trace->end_probe(end);
    return end.outcome == ProbeOutcome::accepted;
  }

  ProbeOutcome outcome_at(double dilation, double bound) {
    try {
      if (Verdict verdict = verdict_at(dilation)) {
        answer_.centers = std::move(verdict);
        accepted_ = dilation;
        accepted_lp_ = context_.outer_lp;
        return ProbeOutcome::accepted;
      }
      if (is_proving()) {
        answer_.lower_bound = std::max(answer_.lower_bound, bound);
        return ProbeOutcome::refuted;
      }
      answer_.obstacle =
          "it rejected every dilation, which proves nothing on distances that are not a metric";
    } catch (const Unproven&) {
      answer_.claimed_bound = std::max(answer_.claimed_bound, bound);
      answer_.obstacle = "the probe said no at every dilation";
    } catch (const Undecided& reason) {
      context_.count(Counter::undecided_probes);
      answer_.obstacle = reason.what();
      return ProbeOutcome::undecided;
    }
    return ProbeOutcome::rejected;
  }

  Verdict verdict_at(double dilation) {
    context_.outer_lp.reset();
    context_.probed_dilation = dilation;
    const WorkBudget meter(0);
    const std::optional<Problem> rest = problem_.beyond_fixed(dilation);
    if (!rest) return Centers();
    const Problem scaled = rest->scaled(dilation);
    const TracedInstance traced("scaled", scaled, context_);
    Verdict verdict = probe_(scaled, context_);
    work_ += meter.used();
    return verdict;
  }

  /// The dilation of the accepted centers, if anybody wants to know.
  double measure() {
    if (!context_.options().target && !context_.options().on_progress && !context_.trace) return kInfinity;
    // The limit spares a large instance most distances, and on a metric the centers keep it.
    const double limit =
        is_proving() && factor_ < kInfinity ? 1.01 * factor_.value_or(1) * accepted_ : kInfinity;
    const double dilation = measured(problem_, *answer_.centers, limit, context_).dilation;
    on_target_ = context_.meets_target(dilation);
    if (dilation < kInfinity) context_.report(dilation, answer_.lower_bound);
    return dilation;
  }

  void over_candidates() {
    std::vector<double> candidates = candidate_dilations(problem_);
    candidates.push_back(kInfinity);
    for (std::size_t low = 0, high = candidates.size() - 1; low < high && !on_target_;) {
      const std::size_t middle = (low + high) / 2;
      if (accepts(candidates[middle], candidates[middle + 1])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
  }

  /// Comes down from above, because a probe far below the optimum has the most representatives and costs
  /// most.
  void over_values(const Bracket& bracket) {
    answer_.lower_bound = bracket.lower_bound;
    double low = 0;
    if (bracket.start == kInfinity || !accepts(bracket.start, bracket.start)) {
      if (!accepts_the_widest()) return;
      if (bracket.start < accepted_) low = bracket.start;
    }
    constexpr int kStepsBeforeZero = 24;
    for (int step = 0; low == 0; ++step) {
      if (accepted_ <= bracket.lower_bound || on_target_) return;
      if (step == kStepsBeforeZero && bracket.lower_bound == 0 && accepts(0, 0)) return;
      const double next =
          std::max(bracket.lower_bound,
                   accepted_ / (step < kStepsBeforeZero ? bracket.step : std::pow(bracket.step, 8)));
      // Among the least numbers a small step rounds to none.
      if (next < accepted_ && accepts(next, next)) continue;
      if (next == 0 || next == accepted_) return;
      low = next;
    }
    while (accepted_ > low * kFinalGap && !on_target_) {
      const double middle = std::sqrt(low) * std::sqrt(accepted_);
      if (!accepts(middle, middle)) low = middle;
    }
  }

  /// Probes where each ball with a radius spans its component.
  bool accepts_the_widest() {
    const double diameter = problem_.space().diameter_bound();
    double widest = 0;
    for (const double radius : problem_.all_radii()) {
      if (radius > 0) widest = std::max(widest, diameter / radius);
    }
    if (accepts(widest, kInfinity)) return true;
    // Without the triangle inequality a distance can exceed the diameter's bound.
    if (factor_ || problem_.space().is_metric() || !accepts(kLargestDilation, kInfinity)) return false;
    accepted_ =
        std::min(accepted_, measured(problem_, answer_.centers.value(), kInfinity, context_).dilation);
    return true;
  }

  const Problem& problem_;
  const Probe& probe_;
  std::optional<double> factor_;
  Context& context_;
  Answer answer_;
  double accepted_ = kInfinity;
  std::shared_ptr<const LpSolution> accepted_lp_;
  std::uint64_t work_ = 0;
  bool on_target_ = false;
};

}  // namespace

Answer search_dilation(const Problem& problem, const Probe& probe, std::optional<double> factor,
                       Context& context,
                       const std::function<Bracket(const Problem&, const Context&)>& bracket) {
  return Bisection(problem, probe, factor, context).run(bracket);
}

}  // namespace nukc
