#include "algorithms/contraction.hpp"

#include "algorithms/round_or_cut.hpp"
#include "algorithms/ties.hpp"

namespace nukc {
namespace {

/// The problem with the other demand's points as further clients of weight 0.
Problem with_points_of(const Problem& problem, const Demand& other) {
  return {problem.clients.with_weightless(other.clients.points().points()), problem.balls, problem.required};
}

Cut as_cut(const Demand& demand, const Problem& joint) {
  Cut cut{.limit = -demand.required};
  for (Index client = 0; client < demand.clients.size(); ++client) {
    const Index position = joint.clients.points().position_of(demand.clients.point(client)).value();
    for (std::size_t ball_class = 0; ball_class < joint.balls.size(); ++ball_class) {
      cut.terms.push_back({position, ball_class, -demand.clients.weight(client)});
    }
  }
  return cut;
}

}  // namespace

Verdict by_contraction(const Problem& problem, const Contraction& contraction, LpStart& start,
                       Context& context) {
  const Demand* other = contraction.other;
  const Problem joint = other == nullptr ? problem : with_points_of(problem, *other);
  const Cut demand = other == nullptr ? Cut() : as_cut(*other, joint);
  const auto in_joint = [&](Index client) {
    return other == nullptr ? client
                            : joint.clients.points().position_of(problem.clients.point(client)).value();
  };
  const auto round = [&](const Coverage& coverage) -> Rounded {
    const std::size_t classes = problem.balls.size();
    const Partition parts =
        partition_as(level_name(classes - 1), problem.clients, contraction.radius,
                     by_coverage(coverage, classes, joint.clients, problem.clients), context);
    const Clients contracted = contract(problem.clients, parts);
    if (Verdict verdict = contraction.inner(contracted)) return std::move(*verdict);
    Cut cut = contraction_cut(problem, parts, contracted);
    for (Cut::Term& term : cut.terms) term.client = in_joint(term.client);
    return CountedCut{std::move(cut), contraction.cuts};
  };
  return round_or_cut(joint, round, start, context, other == nullptr ? nullptr : &demand);
}

}  // namespace nukc
