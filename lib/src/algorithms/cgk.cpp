#include <cmath>
#include <numbers>

#include "algorithms/algorithms.hpp"
#include "algorithms/round_or_cut.hpp"
#include "algorithms/ties.hpp"
#include "core/trace.hpp"
#include "lp/coverage_lp.hpp"

namespace nukc {
namespace {

Verdict as_one_class(const Problem& problem, Context& context) {
  Problem merged = problem;
  merged.balls = {problem.balls[kLarge]};
  merged.balls.front().count = problem.total_count();
  const TracedInstance traced("merged", merged, context);
  Verdict verdict = hochbaum_shmoys(merged, context);
  for (std::size_t i = problem.balls[kLarge].count; verdict && i < verdict->size(); ++i) {
    (*verdict)[i].ball_class = kSmall;
  }
  return verdict;
}

}  // namespace

Verdict cgk(const Problem& problem, Context& context) {
  if (problem.balls.size() == 1) return hochbaum_shmoys(problem, context);
  const Balls& large = problem.balls[kLarge];
  const Balls& small = problem.balls[kSmall];
  // Where the factors of the two cases meet: 2x = 2 + 2/x, or 3x = 3 + 2/x with separate sites.
  const double merged_below = large.apart ? (3 + std::sqrt(33.0)) / 6 : std::numbers::phi;
  if (large.radius < merged_below * small.radius) {
    if (context.trace) context.trace->take_case("close-radii", large.radius / small.radius, merged_below);
    return as_one_class(problem, context);
  }

  const std::optional<Coverage> coverage = CoverageLp(problem, context.lp_start, context).propose();
  if (!coverage) return std::nullopt;
  const Partition parts =
      partition_as("L2", problem.clients, doubled(small.radius), {.lp = &*coverage, .classes = 2}, context);
  const Clients leaves = compressed(problem, parts);
  const Partition stars = partition_as("L1", leaves, doubled(large.radius),
                                       by_coverage(*coverage, 1, problem.clients, leaves), context);

  const Clients roots = contract(leaves, stars);
  std::vector<bool> open(stars.size());
  Centers centers;
  for (const Index star : heaviest(roots, large)) {
    open[star] = true;
    centers.push_back({roots.point(star), kLarge});
  }
  std::size_t small_balls = 0;
  for (Index leaf = 0; leaf < leaves.size(); ++leaf) {
    if (open[stars.part_of[leaf]]) continue;
    small_balls += static_cast<std::size_t>(leaves.weight(leaf));
    if (small_balls > small.count) throw Undecided("the largest stars fell short of the LP's coverage");
    centers.push_back({leaves.point(leaf), kSmall});
  }
  if (context.trace) context.trace->rounding("stars", centers, leaves.total(), leaves.total());
  return centers;
}

}  // namespace nukc
