#include "algorithms/tighten.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "algorithms/on_a_net.hpp"
#include "core/trace.hpp"
#include "cover/evaluator.hpp"
#include "util/random.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// Twice as many gain about 0.2% more.
constexpr std::size_t kMostRoundings = 400;

/// Below so many points all roundings take a few hundredths of a second. From there on they get a share of
/// the work that the probes have had, which keeps the time within twice the algorithm's own.
constexpr std::size_t kPointsForAShare = 1000;
constexpr double kShareOfWork = 0.6;

/// The first roundings are at these multiples of the accepted probe's radii. The optimum is about there, or
/// up to twice as high where the algorithm doubles or merges radii.
constexpr std::array kFirstScales{1.1, 1.5, 2.0};

/// So many of the others draw each radius anew, within a factor of the best solution's. The rest change each
/// of the best radii so far by at most a smaller factor. The results depend little on the three.
constexpr double kShareOfDraws = 0.25;
constexpr double kWidestDraw = 2;
constexpr double kWidestStep = 1.3;

/// So many shrink each opening to a random share, so that openings of about one size take turns at going
/// first. That gains about 1%, and helps most where the LP is most fractional.
constexpr double kShareShaken = 0.75;

std::uint64_t allowed_work(const Problem& problem, const Answer& answer) {
  if (problem.clients.size() < kPointsForAShare) return UINT64_MAX;
  return static_cast<std::uint64_t>(kShareOfWork * static_cast<double>(answer.accepted.value().work));
}

/// Says whether centers cover enough at a dilation, in a fraction of the time that measuring them takes.
bool covers_at(const Problem& problem, const Centers& centers, double dilation, const Context& context) {
  const PointSet& points = problem.clients.points();
  std::vector<char> covered(points.size());
  const auto cover = [&](Index center, double radius) {
    context.check_time();
    const Hits& found = points.hits(center, reach(radius, dilation));
    for (const auto [begin, end] : found.runs) std::fill(covered.begin() + begin, covered.begin() + end, 1);
    for (const Index slot : found.slots) covered[slot] = 1;
  };
  for (const auto [point, ball_class] : centers) cover(point, problem.balls[ball_class].radius);
  work_done += covered.size();
  const std::span<const Index> layout = points.index().layout();
  Weight missed = 0;
  for (Index slot = 0; slot < covered.size() && missed <= problem.spare(); ++slot) {
    if (covered[slot] == 0 && problem.fixed_stretch(points[layout[slot]]) > dilation) {
      missed += problem.clients.weight(layout[slot]);
    }
  }
  return missed <= problem.spare();
}

/// A random search over the choices of a rounding. It has a stream of its own, so the seed does not bear on
/// it.
class Tightening {
 public:
  /// `scaled` is the problem of the smallest accepted probe.
  Tightening(const Problem& problem, const Problem& scaled, RoundingKind kind, Answer& answer,
             Context& context)
      : problem_(problem),
        scaled_(scaled),
        answer_(answer),
        context_(context),
        allowed_(allowed_work(problem, answer)),
        budget_(allowed_),
        lp_(answer.accepted.value().lp.get()),
        rounding_(context.options().net ? net_problem(scaled, *context.options().net, context) : scaled, lp_,
                  kind, context),
        evaluator_(problem),
        dilation_(evaluator_.evaluate(answer.centers.value(), context).dilation) {}

  void run() {
    // Only the best rounding's steps go into the trace.
    Trace* const trace = context_.trace.get();
    Context quiet = context_;
    quiet.trace.reset();
    for (std::size_t round = 0; round < kMostRoundings && !is_over(); ++round) {
      if (round > 0 && budget_.spent()) break;
      Trial trial = trial_for(round, quiet);
      const bool improves = try_centers(rounding_.round(trial.leaves, trial.choices, quiet));
      if (trace != nullptr) {
        trace->tightening(trial.choices.radii, improves ? std::optional(dilation_) : std::nullopt);
      }
      if (improves) best_ = std::move(trial);
    }
    if (trace == nullptr || !best_) return;
    const TracedInstance traced("tightened", problem_.scaled(dilation_), context_);
    static_cast<void>(
        rounding_.round(rounding_.leaves(best_->for_leaves, context_), best_->choices, context_));
    trace->rounding("tightened", answer_.centers.value(), problem_.required, problem_.required);
  }

 private:
  struct Trial {
    FreeRounding::Choices choices;

    /// They may be those of an earlier trial.
    Clients leaves;
    FreeRounding::Choices for_leaves;
  };

  [[nodiscard]] bool is_over() const {
    return dilation_ <= answer_.lower_bound || context_.meets_target(dilation_);
  }

  [[nodiscard]] std::vector<double> radii_at(double dilation) const {
    std::vector<double> radii;
    radii.reserve(problem_.balls.size());
    for (const Balls& balls : problem_.balls) radii.push_back(reach(balls.radius, dilation));
    return radii;
  }

  FreeRounding::Choices choices_for(std::size_t round) {
    const double accepted = answer_.accepted.value().dilation;
    std::vector<Opening> openings = lp_ == nullptr ? std::vector<Opening>() : lp_->coverage.openings;
    if (round < kFirstScales.size()) return {radii_at(kFirstScales[round] * accepted), std::move(openings)};
    if (random_.uniform() < kShareShaken) {
      for (Opening& opening : openings) opening.value *= 1 - random_.uniform();
    }
    if (!best_ || random_.uniform() < kShareOfDraws) {
      // On distances that are not a metric, the published centers may have no finite dilation.
      std::vector<double> radii = radii_at(dilation_ < kInfinity ? dilation_ : accepted);
      for (double& radius : radii) radius *= std::pow(kWidestDraw, random_.uniform(-1, 1));
      return {std::move(radii), std::move(openings)};
    }
    FreeRounding::Choices choices = best_->choices;
    for (double& radius : choices.radii) {
      // The difference of two numbers makes small steps the more likely.
      const double up = random_.uniform();
      radius *= std::pow(kWidestStep, up - random_.uniform());
    }
    if (random_.below(2) == 0) choices.openings = std::move(openings);
    return choices;
  }

  /// New leaves can cost as much as dozens of roundings above them. Where work is scarce they get half of it.
  Trial trial_for(std::size_t round, const Context& context) {
    FreeRounding::Choices choices = choices_for(round);
    const std::uint64_t due = std::max(budget_.used(), allowed_ / kMostRoundings * round);
    if (best_ && round >= kFirstScales.size() && problem_.balls.size() > 1 && work_on_leaves_ > due / 2) {
      choices.radii.back() = best_->choices.radii.back();
      return {std::move(choices), best_->leaves, best_->for_leaves};
    }
    const WorkBudget meter(0);
    Trial trial{choices, rounding_.leaves(choices, context), choices};
    work_on_leaves_ += meter.used();
    return trial;
  }

  /// Keeps them if they are the best so far.
  bool try_centers(Centers centers) {
    try {
      move_to_sites(scaled_, centers);
    } catch (const Undecided&) {
      return false;
    }
    if (!covers_at(problem_, centers, just_below(dilation_), context_)) return false;
    dilation_ = evaluator_.evaluate(centers, dilation_, context_).dilation;
    answer_.centers = std::move(centers);
    context_.report(dilation_, answer_.lower_bound);
    return true;
  }

  const Problem& problem_;
  const Problem& scaled_;
  Answer& answer_;
  Context& context_;
  std::uint64_t allowed_;
  WorkBudget budget_;
  const LpSolution* lp_;
  FreeRounding rounding_;
  Evaluator evaluator_;
  double dilation_;
  std::optional<Trial> best_;
  std::uint64_t work_on_leaves_ = 0;
  Random random_{1};
};

}  // namespace

void tighten(const Problem& problem, RoundingKind kind, Answer& answer, Context& context) {
  if (!answer.accepted || answer.accepted->dilation == 0) return;
  // With fixed centers that cover enough on their own, the probe has placed nothing and solved no LP.
  const Problem rest = problem.beyond_fixed(answer.accepted->dilation).value_or(problem);
  const Problem scaled = rest.scaled(answer.accepted->dilation);
  try {
    Tightening(problem, scaled, kind, answer, context).run();
  } catch (const OutOfTime&) {
    answer.cut_short = true;
  } catch (const std::bad_alloc& failure) {
    answer.cut_short = true;
    answer.obstacle = explain(failure);
  }
}

}  // namespace nukc
