#include "algorithms/algorithms.hpp"
#include "algorithms/ties.hpp"
#include "core/measure.hpp"
#include "core/partition.hpp"
#include "core/trace.hpp"

namespace nukc {
namespace {

/// The reduction lemma of JRSS: a smallest ball covers at most one of the points L, so the larger balls cover
/// all but k_t of them.
Problem reduced_problem(const Problem& problem, const Clients& kept, Sites sites) {
  Problem reduced{kept, problem.balls, kept.total() - static_cast<Weight>(problem.balls.back().count)};
  reduced.balls.pop_back();
  for (Balls& balls : reduced.balls) {
    if (sites == Sites::moved && !balls.apart) {
      balls = {doubled(balls.radius), balls.count, kept.shared_points()};
    }
    // The inner algorithm's factor counts from the radii that it is given.
    if (sites == Sites::moved) balls.widening = 0;
  }
  return reduced;
}

}  // namespace

void add_smallest_balls(const Problem& reduced, const Balls& smallest, const std::vector<double>& allowances,
                        Centers& centers, const Context& context) {
  const Clients& kept = reduced.clients;
  std::vector<Index> worst_first = by_falling(stretches(reduced, centers, kInfinity, context));
  if (!allowances.empty()) {
    // Above the widening of a few chained radii, and below the tolerance by which results are judged.
    constexpr double kRoom = 1 + 1e-8;
    std::vector<bool> served(kept.size());
    for (const auto [point, ball_class] : centers) {
      context.check_time();
      kept.points().for_each_within(point, allowances[ball_class] * kRoom - 2 * smallest.radius,
                                    [&](Index client) { served[client] = true; });
    }
    std::ranges::stable_partition(worst_first, [&](Index client) { return !served[client]; });
  }
  std::erase_if(worst_first, [&](Index client) { return kept.weight(client) > 1; });
  worst_first.resize(std::min(worst_first.size(), smallest.count));
  for (const Index client : worst_first) centers.push_back({kept.point(client), reduced.balls.size()});
}

Probe compress(Probe robust, Sites sites, std::vector<double> allowances) {
  return [robust = std::move(robust), sites, allowances = std::move(allowances)](
             const Problem& problem, Context& context) -> Verdict {
    const Balls& smallest = problem.balls.back();
    const Clients kept =
        compressed(problem, partition_as("L", problem.clients, doubled(smallest.radius), {}, context));
    const bool few = kept.total() <= static_cast<Weight>(smallest.count);
    if (context.trace) {
      const char* const otherwise = problem.balls.size() == 1 ? "too-many" : "reduce";
      context.trace->take_case(few ? "few-enough" : otherwise, static_cast<double>(kept.total()),
                               static_cast<double>(smallest.count));
    }
    if (few) {
      Centers centers;
      for (const Index point : kept.points().points()) centers.push_back({point, problem.balls.size() - 1});
      return centers;
    }
    if (problem.balls.size() == 1) return std::nullopt;

    const Problem reduced = reduced_problem(problem, kept, sites);
    const TracedInstance traced("reduced", reduced, context);
    Verdict verdict = robust(reduced, context);
    if (verdict) {
      move_to_sites(reduced, *verdict);
      add_smallest_balls(reduced, smallest, allowances, *verdict, context);
    }
    return verdict;
  };
}

}  // namespace nukc
