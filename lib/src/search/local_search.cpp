#include "search/local_search.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

SearchParameters suited_to(const Problem& problem, SearchParameters parameters) {
  if (problem.clients.points().index().has_costly_balls()) parameters.carried_rows_per_ball = 1;
  if (problem.has_slow_balls()) {
    // Each stage needs a sketch of its own.
    parameters.scale_shrinkage = 3;
    parameters.work_per_setup = 3;
    parameters.stage_share = 0.2;
  }
  return parameters;
}

Incumbent start_on(const WorkingProblem& working, const Incumbent& from, const Context& context) {
  Incumbent start{working.from_whole(from.centers), from.dilation};
  if (working.is_rough) {
    start.dilation = Evaluator(working.problem).evaluate(start.centers, from.dilation, context).dilation;
  }
  return start;
}

}  // namespace

LocalSearch::Stage::Stage(WorkingProblem problem, const Incumbent& from, const SearchParameters& parameters,
                          std::uint64_t seed, const Context& context)
    : working(std::move(problem)),
      descent(working.problem, start_on(working, from, context),
              Neighborhoods(working.sketch ? Rim::excluded : Rim::exact, parameters.kept_bytes), seed) {}

LocalSearch::LocalSearch(const Problem& problem, const Start& start, std::uint64_t seed,
                         const SearchParameters& parameters)
    : problem_(problem),
      parameters_(suited_to(problem, parameters)),
      random_(seed),
      evaluator_(problem),
      working_problems_(problem, parameters_, evaluator_),
      best_(start.incumbent),
      is_warm_(!problem.has_slow_balls()),
      net_size_(std::max(parameters.fewest_net_sites, parameters.net_sites_per_ball * problem.total_count())),
      coarse_start_(best_),
      coarse_work_(parameters.first_work) {
  for (const Index point : start.hard_points) carried_.push_back({point});
}

std::vector<Index> LocalSearch::carried_points() const {
  std::vector<Index> points(carried_.size());
  std::ranges::transform(carried_, points.begin(), &HardPoint::point);
  return points;
}

std::vector<Index> LocalSearch::hard_points() const {
  if (!coarse_) return carried_points();
  // The coarse descent knows what stands in the way of any arrangement, and the last refinement the finer
  // points.
  std::vector<Index> points;
  std::span<const HardPoint> fine = is_whole_ ? std::span<const HardPoint>() : carried_;
  for (const HardPoint& hard : coarse_->descent.hard_points()) {
    points.push_back(coarse_->working.to_whole(hard.point));
    if (fine.empty()) continue;
    points.push_back(fine.front().point);
    fine = fine.subspan(1);
  }
  for (const HardPoint& hard : fine) points.push_back(hard.point);
  return points;
}

void LocalSearch::adopt(Incumbent better) {
  if (is_whole_ && coarse_) carried_ = coarse_->descent.hard_points();
  coarse_start_ = best_ = std::move(better);
  steps_in_vain_ = 0;
  coarse_.reset();
  fine_.reset();
  scale_ = 0;
}

void LocalSearch::settle(const Context& context) {
  for (const Stage* stage : {coarse_.get(), fine_.get()}) {
    if (stage != nullptr && stage->working.is_rough) take_result(*stage, context);
  }
}

bool LocalSearch::advance(Context& context) {
  const double before = best_.dilation;
  scale_ > 0 ? advance_refinement(context) : advance_coarse(context);
  const bool improved = best_.dilation < before;
  steps_in_vain_ = improved ? 0 : steps_in_vain_ + 1;
  return improved;
}

std::unique_ptr<LocalSearch::Stage> LocalSearch::begin(WorkingProblem working, const Incumbent& from,
                                                       const Context& context) {
  auto stage = std::make_unique<Stage>(std::move(working), from, parameters_, random_.next(), context);
  if (stage->working.cells) {
    stage->descent.begin_with(*stage->working.cells, context);
  } else if (!stage->working.is_rough) {
    const std::size_t most = parameters_.carried_rows +
                             parameters_.carried_rows_per_ball * problem_.total_count() +
                             problem_.most_outliers();
    stage->descent.begin_with(std::span(carried_).first(std::min(most, carried_.size())), context);
  } else if (!stage->working.sketch) {
    std::vector<HardPoint> all;
    for (const Index point : stage->working.problem.clients.points().points()) all.push_back({point});
    stage->descent.begin_with(all, context);
  }
  return stage;
}

void LocalSearch::advance(Stage& stage, Context& context) {
  const WorkBudget meter(0);
  const bool improved = stage.descent.best().dilation > 0 && stage.descent.advance(context);
  stage.work += meter.used();
  stage.steps_in_vain = improved ? 0 : stage.steps_in_vain + 1;
  if (improved && !stage.working.is_rough && stage.descent.best().dilation < best_.dilation) {
    best_ = stage.descent.best();
  }
}

/// The stage's best, measured on all clients.
Incumbent LocalSearch::take_result(const Stage& stage, const Context& context) {
  // The next sketch keeps so many of the clients that this one has overlooked, for each ball.
  constexpr std::size_t kOverlookedPerBall = 4;
  constexpr std::size_t kMostKeptPerBall = 100;
  Incumbent result = stage.descent.best();
  if (!stage.working.is_rough) {
    carried_ = stage.descent.hard_points();
    return result;
  }
  result.centers = stage.working.to_whole(std::move(result.centers));
  const Evaluation look = evaluator_.evaluate(result.centers, result.dilation, context);
  if (stage.working.sketch) {
    std::vector<HardPoint> worst;
    const std::vector<bool> known(problem_.clients.size());
    for (const Index client : worst_served(problem_, look.worst, result.dilation, known,
                                           kOverlookedPerBall * problem_.total_count())) {
      worst.push_back({problem_.clients.point(client)});
    }
    carried_.insert(carried_.begin(), worst.begin(), worst.end());
    carried_.resize(std::min(carried_.size(), kMostKeptPerBall * problem_.total_count()));
  }
  result.dilation = look.dilation;
  if (result.dilation < best_.dilation) best_ = result;
  return result;
}

void LocalSearch::begin_coarse(const Context& context) {
  const WorkBudget meter(0);
  WorkingProblem working = working_problems_.coarse(net_size_, coarse_start_, carried_points(), context);
  is_whole_ = working.problem.balls.front().sites == problem_.balls.front().sites;
  is_warm_ = is_warm_ || !working.sketch;
  // On a net the search goes on from its own best, since it could not match a refined one.
  coarse_ = begin(std::move(working), is_whole_ ? best_ : coarse_start_, context);
  refined_ = kInfinity;
  coarse_work_ = std::max(coarse_work_, parameters_.work_per_setup * meter.used());
}

void LocalSearch::advance_coarse(Context& context) {
  if (!coarse_) return begin_coarse(context);
  advance(*coarse_, context);
  const bool stalled = coarse_->steps_in_vain > parameters_.steps_per_net_site * net_size_;
  if (is_whole_ || (!stalled && coarse_->work < coarse_work_)) return;
  coarse_->work = 0;
  const Incumbent& found = coarse_->descent.best();
  if (found.dilation < refined_) {
    refined_ = found.dilation;
    trial_ = take_result(*coarse_, context);
    if (trial_.dilation < kInfinity) scale_ = parameters_.first_scale;
  }
  if (stalled) {
    coarse_start_ = {coarse_->working.to_whole(found.centers), found.dilation};
    coarse_.reset();
    net_size_ = std::min(2 * net_size_, kMostMaskedSites);
  } else {
    coarse_work_ *= 2;
  }
}

void LocalSearch::advance_refinement(Context& context) {
  if (!fine_) {
    fine_ =
        begin(working_problems_.around(trial_, scale_, carried_points(), random_, context), trial_, context);
    return;
  }
  advance(*fine_, context);
  const bool stalled = fine_->steps_in_vain >=
                       parameters_.stage_steps + parameters_.stage_steps_per_ball * problem_.total_count();
  if (!stalled &&
      static_cast<double>(fine_->work) < parameters_.stage_share * static_cast<double>(coarse_work_)) {
    return;
  }
  const double before = trial_.dilation;
  if (Incumbent result = take_result(*fine_, context); result.dilation < before) trial_ = std::move(result);
  fine_.reset();
  if (before - trial_.dilation <= parameters_.gain_to_repeat * scale_ * before) {
    scale_ /= parameters_.scale_shrinkage;
  }
  const bool hopeless = trial_.dilation * (1 - parameters_.likely_gain * scale_) > best_.dilation;
  if (scale_ < parameters_.last_scale || hopeless) {
    scale_ = 0;
    is_warm_ = true;
  }
}

}  // namespace nukc
