#include "algorithms/round_or_cut.hpp"

#include <set>

#include "core/laminar.hpp"
#include "core/trace.hpp"
#include "lp/coverage_lp.hpp"

namespace nukc {

Verdict round_or_cut(const Problem& problem, const std::function<Rounded(const Coverage&)>& round,
                     LpStart& start, Context& context, const Cut* demand) {
  const std::unique_ptr<CoverageMaster> master = context.options().master == Master::ellipsoid
                                                     ? make_ellipsoid_master(problem, context)
                                                     : std::make_unique<CoverageLp>(problem, start, context);
  if (demand != nullptr) master->add(*demand);
  std::set<Cut> seen;
  while (const std::optional<Coverage> coverage = master->propose()) {
    Rounded rounded = round(*coverage);
    if (auto* centers = std::get_if<Centers>(&rounded)) return std::move(*centers);
    const auto& [cut, kind] = std::get<CountedCut>(rounded);
    if (!seen.insert(cut).second) throw Undecided("a cut repeated");
    context.count(kind);
    if (context.trace) context.trace->cut(kind, problem, cut, *coverage);
    if (context.on_cut) context.on_cut(problem, cut, demand);
    master->add(cut);
  }
  return std::nullopt;
}

Cut count_cut(const std::vector<Index>& clients, std::size_t ball_class, Weight limit) {
  Cut cut{.limit = limit};
  for (const Index client : clients) cut.terms.push_back({client, ball_class, 1});
  return cut;
}

Cut contraction_cut(const Problem& problem, const Partition& parts, const Clients& contracted) {
  Cut cut{.limit = problem.required - 1};
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (contracted.weight(part) == 0) continue;
    for (std::size_t ball_class = 0; ball_class < problem.balls.size(); ++ball_class) {
      cut.terms.push_back({parts.representatives[part], ball_class, contracted.weight(part)});
    }
  }
  return cut;
}

bool breaks(const Problem& problem, const Coverage& coverage, const Cut& cut) {
  return cut.excess(coverage) > cut_tolerance(problem);
}

bool is_firefighter_case(const Problem& problem, const Coverage& coverage, const Cut& few_on_roots,
                         std::string_view otherwise, const Context& context) {
  const bool holds = !breaks(problem, coverage, few_on_roots);
  if (context.trace) {
    const auto limit = static_cast<double>(few_on_roots.limit);
    context.trace->take_case(holds ? "firefighter" : otherwise, few_on_roots.excess(coverage) + limit, limit);
  }
  return holds;
}

std::optional<CountedCut> broken_packing_cut(const Problem& problem, const Coverage& coverage,
                                             const std::vector<std::vector<Index>>& spread) {
  for (std::size_t ball_class = 0; ball_class < spread.size(); ++ball_class) {
    Cut cut = count_cut(spread[ball_class], ball_class, static_cast<Weight>(problem.balls[ball_class].count));
    if (breaks(problem, coverage, cut)) return CountedCut{std::move(cut), Counter::packing_cuts};
  }
  return std::nullopt;
}

Centers firefighter_rounding(const Problem& problem, const Clients& leaves, const Partition& stars,
                             Context& context) {
  Verdict centers =
      Laminar::of_stars(leaves.points(), stars, problem.balls[kLarge], problem.balls[kSmall])
          .cover(leaves, problem.balls[kLarge].count, problem.balls[kSmall].count, problem.required, context);
  if (!centers) throw Undecided("the firefighter instance fell short of its fractional solution");
  context.count(Counter::firefighter_roundings);
  return std::move(*centers);
}

Verdict with_two_classes(const Problem& problem, Context& context, const Probe& probe) {
  if (problem.balls.size() == 2) return probe(problem, context);
  Problem padded = problem;
  padded.balls.push_back(problem.balls.front());
  padded.balls[kLarge].count = 0;
  const TracedInstance traced("padded", padded, context);
  Verdict verdict = probe(padded, context);
  if (verdict) {
    for (Center& center : *verdict) center.ball_class = 0;
  }
  return verdict;
}

Verdict with_one_guess(const Problem& problem, const std::vector<Index>& guesses, const GuessedSolver& solve,
                       Context& context) {
  const Balls& large = problem.balls[kLarge];
  if (Verdict verdict = solve(problem.clients, large.count, problem.required)) {
    context.count(Counter::laminar_roundings);
    return verdict;
  }
  if (large.count == 0) return std::nullopt;
  for (const Index guess : guesses) {
    context.check_time();
    if (context.trace) context.trace->take_case("guess", {guess, kLarge});
    // The ball's clients lose their weight, but stay as candidate centers.
    const Clients rest = problem.clients.without_ball(guess, large.radius);
    const Weight required = rest.total() - problem.spare();
    if (Verdict verdict = required <= 0 ? Centers() : solve(rest, large.count - 1, required)) {
      context.count(Counter::guessed_roundings);
      verdict->push_back({guess, kLarge});
      return verdict;
    }
  }
  return std::nullopt;
}

}  // namespace nukc
