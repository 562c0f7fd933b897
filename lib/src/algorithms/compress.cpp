#include "algorithms/algorithms.hpp"
#include "core/measure.hpp"
#include "core/partition.hpp"

namespace nukc {
namespace {

/// The reduction lemma of JRSS: a smallest ball covers at most one of the points L, so the larger balls cover
/// all but k_t of them.
Problem reduced_problem(const Problem& problem, const SharedPoints& kept, Sites sites) {
  Problem reduced{Clients(kept), problem.balls,
                  static_cast<Weight>(kept->size() - problem.balls.back().count)};
  reduced.balls.pop_back();
  if (sites == Sites::moved) {
    for (Balls& balls : reduced.balls) balls = {doubled(balls.radius), balls.count, kept};
  }
  return reduced;
}

/// Gives the smallest balls to the points of L that the larger ones serve worst.
void add_smallest_balls(const Problem& reduced, Centers& centers, const Context& context) {
  const std::vector<Index> worst_first = by_falling(stretches(reduced, centers, kInfinity, context));
  for (Weight i = 0; i < reduced.spare(); ++i) {
    centers.push_back({reduced.clients.point(worst_first[i]), reduced.balls.size()});
  }
}

}  // namespace

Probe compress(Probe robust, Sites sites) {
  return [robust = std::move(robust), sites](const Problem& problem, Context& context) -> Verdict {
    const Balls& smallest = problem.balls.back();
    const Partition parts = partition(problem.clients.points(), doubled(smallest.radius), context);
    const SharedPoints kept = contract(problem.clients, parts).shared_points();
    if (kept->size() <= smallest.count) {
      Centers centers;
      for (const Index point : kept->points()) centers.push_back({point, problem.balls.size() - 1});
      return centers;
    }
    if (problem.balls.size() == 1) return std::nullopt;

    const Problem reduced = reduced_problem(problem, kept, sites);
    Verdict verdict = robust(reduced, context);
    if (verdict) add_smallest_balls(reduced, *verdict, context);
    return verdict;
  };
}

}  // namespace nukc
