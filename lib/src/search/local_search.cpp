#include "search/local_search.hpp"

#include "search/samples.hpp"
#include "search/start.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// How near its center each stage of a series samples a ball's sites, as a share of the radius.
constexpr std::array kStageScales{kInfinity, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005};

/// Searches until the bound, the target or a limit is met, or for `patience` steps without a gain.
void search_on(LocalSearch& search, double lower_bound, std::uint64_t patience, Context& context) {
  const SolveOptions& options = context.options();
  const std::uint64_t first_step = context[Counter::search_steps];
  const auto finished = [&] {
    if (search.best().dilation <= lower_bound || context.meets_target(search.best().dilation)) return true;
    if (options.iterations) return context[Counter::search_steps] - first_step >= *options.iterations;
    return !options.target && search.steps_in_vain() >= patience;
  };
  if (search.best().dilation < kInfinity) context.report(search.best().dilation, lower_bound);
  while (!finished()) {
    if (search.advance(context)) context.report(search.best().dilation, lower_bound);
  }
  if (search.settle(context)) context.report(search.best().dilation, lower_bound);
}

/// Starts from the answer's centers, or makes the first ones and their bound. No limit takes centers away.
void improve(const Problem& problem, std::uint64_t patience_per_point, Answer& answer, Context& context) {
  if (!context.options().iterations) context.default_time_limit(kDefaultSeconds);
  std::optional<LocalSearch> search;
  try {
    Start start = farthest_first_start(problem, answer.centers.value_or(Centers()), context);
    if (!answer.centers) answer.lower_bound = start.lower_bound;
    search.emplace(problem, std::move(start.incumbent), context.options().seed);
    search_on(*search, answer.lower_bound, patience_per_point * problem.clients.size(), context);
  } catch (const OutOfTime&) {
    answer.cut_short = true;
  } catch (const std::bad_alloc& failure) {
    if (!search && !answer.centers) throw;
    answer.cut_short = true;
    answer.obstacle = explain(failure);
  }
  if (search) answer.centers = search->best().centers;
}

}  // namespace

LocalSearch::LocalSearch(const Problem& problem, Incumbent start, std::uint64_t seed)
    : problem_(problem),
      sampled_(needs_samples(problem)),
      random_(seed),
      best_(std::move(start)),
      trial_(best_) {}

std::vector<Index> LocalSearch::hard_points() const {
  std::vector<Index> points = descent_ ? descent_->hard_points() : std::vector<Index>();
  points.insert(points.end(), hard_in_first_stage_.begin(), hard_in_first_stage_.end());
  return points;
}

void LocalSearch::adopt(Incumbent better) {
  trial_ = best_ = std::move(better);
  steps_in_vain_ = 0;
  descent_.reset();
}

bool LocalSearch::advance(Context& context) {
  if (!descent_) {
    context.check_time();
    begin_stage(context);
  }
  ++steps_in_vain_;
  const WorkBudget meter(0);
  const bool descended = descent_->best().dilation > 0 && descent_->advance(context);
  if (!sampled_) {
    if (!descended) return false;
    best_ = descent_->best();
    steps_in_vain_ = 0;
    return true;
  }
  const std::size_t series = stage_ / kStageScales.size();
  const std::size_t steps_per_ball = is_first_stage() ? 100 * (1 + series) : 30;
  if (descent_->best().dilation == 0 ||
      descent_->steps_in_vain() >= steps_per_ball * problem_.total_count()) {
    const bool improved = take_stage_result(context);
    if (is_first_stage()) hard_in_first_stage_ = descent_->hard_points();
    descent_.reset();
    if (++stage_ % kStageScales.size() == 0) trial_ = best_;
    return improved;
  }
  // A long stage shows what it has now and then, since time may run out at any moment.
  unshown_work_ += meter.used();
  return descended && unshown_work_ > 4 * showing_work_ && take_stage_result(context);
}

bool LocalSearch::settle(const Context& context) {
  return sampled_ && descent_ && take_stage_result(context);
}

bool LocalSearch::is_first_stage() const { return stage_ % kStageScales.size() == 0; }

void LocalSearch::begin_stage(const Context& context) {
  if (!sampled_) {
    descent_ = std::make_unique<Descent>(problem_, best_, random_.next());
    return;
  }
  Sample sample =
      sample_problem(problem_, trial_, kStageScales[stage_ % kStageScales.size()], random_, context);
  sketch_ = sample.sketch;
  Incumbent start = measured(sample.problem, trial_.centers, 2 * trial_.dilation, context);
  descent_ = std::make_unique<Descent>(std::move(sample.problem), std::move(start), random_.next());
}

bool LocalSearch::take_stage_result(const Context& context) {
  const WorkBudget meter(0);
  Incumbent result = measured(problem_, descent_->best().centers, 1.2 * trial_.dilation, context);
  showing_work_ = meter.used();
  unshown_work_ = 0;
  // A new arrangement gets its chance even if it is worse before it is refined.
  if (result.dilation < (is_first_stage() ? kInfinity : trial_.dilation)) trial_ = std::move(result);
  if (trial_.dilation >= best_.dilation) return false;
  best_ = trial_;
  steps_in_vain_ = 0;
  return true;
}

Answer local_search(const Problem& problem, Context& context) {
  constexpr std::uint64_t kPatiencePerPoint = 2000;
  Answer answer;
  improve(problem, kPatiencePerPoint, answer, context);
  return answer;
}

void polish(const Problem& problem, Answer& answer, Context& context) {
  constexpr std::uint64_t kPatiencePerPoint = 200;
  improve(problem, kPatiencePerPoint, answer, context);
}

}  // namespace nukc
