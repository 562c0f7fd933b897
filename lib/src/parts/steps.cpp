// The steps within a probe.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "algorithms/round_or_cut.hpp"
#include "algorithms/ties.hpp"
#include "core/laminar.hpp"
#include "lp/coverage_lp.hpp"
#include "parts/stage.hpp"

namespace nukc::parts {
namespace {

Proposal proposal_for(Stage& stage, const Coverage& coverage) {
  if (stage.run->options.ties == Ties::opening) stage.proposal = coverage;
  Proposal proposal{coverage.by_class};
  for (const auto& [center, value] : coverage.openings) {
    proposal.opened.push_back(center);
    proposal.openings.push_back(value);
  }
  return proposal;
}

void require_two_classes(const Problem& problem) {
  if (problem.balls.size() == 2) return;
  throw InputError(
      fmt::format("the dynamic programs are for two radii, but the problem has {}", problem.balls.size()));
}

Verdict best_choice(Stage& stage, const Laminar& laminar, Counter counter) {
  const auto& balls = stage.problem.balls;
  if (stage.problem.required == 0) return Centers();
  Verdict verdict = laminar.cover(stage.problem.clients, balls[kLarge].count, balls[kSmall].count,
                                  stage.problem.required, stage.run->context);
  if (verdict) stage.run->context.count(counter);
  return verdict;
}

}  // namespace

Description describe(const Stage& stage) {
  const Problem& problem = stage.problem;
  Description description{.dilation = stage.dilation,
                          .points = problem.clients.points().points(),
                          .weights = problem.clients.weights(),
                          .required = problem.required,
                          .tolerance = cut_tolerance(problem)};
  for (const Balls& balls : problem.balls) {
    description.radii.push_back(balls.radius);
    description.counts.push_back(balls.count);
  }
  return description;
}

std::vector<Index> sites_of(const Stage& stage, std::size_t ball_class) {
  check_class(stage.problem, ball_class);
  return stage.problem.balls[ball_class].sites->points();
}

std::optional<Proposal> coverage_lp(Stage& stage, const std::vector<Inequality>& cuts) {
  const Call call(*stage.run);
  CoverageLp lp(stage.problem, stage.start(), stage.run->context);
  for (const Inequality& cut : cuts) lp.add(cut_from(stage.problem, cut));
  const std::optional<Coverage> coverage = lp.propose();
  if (coverage) return proposal_for(stage, *coverage);
  stage.is_refuted = stage.is_refuted || cuts.empty();
  return std::nullopt;
}

Verdict round_or_cut(Stage& stage,
                     const std::function<std::variant<Centers, Inequality>(const Proposal&)>& round) {
  Run& run = *stage.run;
  const Call call(run);
  const auto in_trace = traced(stage);
  const Counter kind = run.open_layers == 0 ? Counter::outer_cuts : Counter::inner_cuts;
  ++run.open_layers;
  const std::unique_ptr<Run, void (*)(Run*)> layer(&run, [](Run* its) { --its->open_layers; });
  bool has_cuts = false;
  const auto checked_round = [&](const Coverage& coverage) -> Rounded {
    auto rounded = run.call_out([&] { return round(proposal_for(stage, coverage)); });
    if (auto* centers = std::get_if<Centers>(&rounded)) return checked_centers(stage, std::move(*centers));
    Cut cut = cut_from(stage.problem, std::get<Inequality>(rounded));
    if (!(cut.excess(coverage) > 0)) throw Undecided("a cut does not cut its proposal off");
    has_cuts = true;
    return CountedCut{std::move(cut), kind};
  };
  Verdict verdict = nukc::round_or_cut(stage.problem, checked_round, stage.start(), run.context);
  stage.is_refuted = stage.is_refuted || (!verdict && !has_cuts);
  return verdict;
}

Parents partition(Stage& stage, double radius, std::vector<double> by) {
  const Call call(*stage.run);
  const Clients& clients = stage.problem.clients;
  check_radius(radius);
  if (!by.empty() && by.size() != clients.size()) {
    throw InputError(
        fmt::format("by has {} values, but the problem has {} points", by.size(), clients.size()));
  }
  if (!std::ranges::all_of(by, [](double value) { return std::isfinite(value); })) {
    throw InputError("by has a value that is not finite");
  }
  const Priority priority{std::move(by), stage.proposal ? &*stage.proposal : nullptr,
                          stage.problem.balls.size()};
  const Partition parts = partition_as("L", clients, widen(radius), priority, stage.run->context);
  Parents parents;
  parents.reserve(clients.size());
  for (const Index part : parts.part_of) parents.push_back(clients.point(parts.representatives[part]));
  return parents;
}

Handle contract(Stage& stage, const Parents& parents, const std::vector<double>& radii, bool keep_sites) {
  const Call call(*stage.run);
  const Problem& problem = stage.problem;
  if (radii.size() != problem.balls.size()) {
    throw InputError(fmt::format("there are {} radii, but the problem has {} classes", radii.size(),
                                 problem.balls.size()));
  }
  std::ranges::for_each(radii, check_radius);
  Problem contracted{nukc::contract(problem.clients, partition_from(problem, parents)), problem.balls,
                     problem.required};
  for (std::size_t i = 0; i < radii.size(); ++i) {
    Balls& balls = contracted.balls[i];
    // Sites apart stay, but a ball of radius 0 must be on a representative, and move to its site later.
    if (radii[i] == 0 || !(keep_sites || balls.apart)) {
      balls.sites = balls.admitted(contracted.clients.shared_points());
    }
    if (radii[i] != balls.radius) balls.radius = widen(radii[i]);
    balls.widening = 0;
  }
  if (!std::ranges::is_sorted(radii, std::greater())) {
    throw InputError("the radii must not rise from one class to the next");
  }
  for (std::size_t i = radii.size() - 1; i-- > 0;) {
    // Of two equal radii, only one may have been widened.
    contracted.balls[i].radius = std::max(contracted.balls[i].radius, contracted.balls[i + 1].radius);
  }
  return stage.with(std::move(contracted), "contracted");
}

Handle open_ball(Stage& stage, const Center& ball) {
  const Call call(*stage.run);
  checked_centers(stage, {ball});
  Problem rest = stage.problem;
  rest.clients = rest.clients.without_ball(ball.point, rest.balls[ball.ball_class].radius);
  rest.required = std::max<Weight>(0, rest.clients.total() - stage.problem.spare());
  --rest.balls[ball.ball_class].count;
  if (stage.run->context.trace) stage.run->context.trace->take_case("guess", ball);
  return stage.with(std::move(rest), "guessed");
}

Verdict stars_dp(Stage& stage, const Parents& stars) {
  const Call call(*stage.run);
  const Problem& problem = stage.problem;
  require_two_classes(problem);
  return best_choice(stage,
                     Laminar::of_stars(problem.clients.points(), partition_from(problem, stars),
                                       problem.balls[kLarge], problem.balls[kSmall]),
                     Counter::firefighter_roundings);
}

Verdict laminar_dp(Stage& stage, const std::vector<Index>& roots, double radius) {
  const Call call(*stage.run);
  const Problem& problem = stage.problem;
  require_two_classes(problem);
  check_radius(radius);
  for (const Index root : roots) client_at(problem, root);
  const Balls& large = problem.balls[kLarge];
  const Balls around_roots{widen(radius), large.count, large.admitted(make_points(problem.space(), roots))};
  return best_choice(stage, Laminar::of_balls(problem.clients.points(), around_roots, problem.balls[kSmall]),
                     Counter::laminar_roundings);
}

}  // namespace nukc::parts
