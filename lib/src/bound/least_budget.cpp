#include "bound/least_budget.hpp"

#include <numeric>

#include "core/budget.hpp"
#include "core/partition.hpp"
#include "cover/evaluator.hpp"

namespace nukc {
namespace {

/// The weights of clients of which no ball holds two, ascending.
std::vector<Weight> packed_weights(const Problem& problem, const Context& context) {
  std::vector<Weight> weights;
  if (!problem.space().is_metric()) return weights;
  const Partition parts = partition(problem.clients.points(), doubled(problem.balls.front().radius), context);
  for (const Index client : parts.representatives) weights.push_back(problem.clients.weight(client));
  std::ranges::sort(weights);
  return weights;
}

double least_spare_weight(const Problem& problem, const Context& context) {
  std::vector<Weight> packed = packed_weights(problem, context);
  packed.resize(packed.size() - std::min(packed.size(), problem.total_count()));
  Weight unreached = 0;
  if (problem.balls.front().apart && !problem.has_many_dimensions()) {
    for (const Served& client : from_every_site(problem, 0, context).worst) {
      unreached += client.stretch > 1 ? problem.clients.weight(client.position) : 0;
    }
  }
  return static_cast<double>(std::max(unreached, std::reduce(packed.begin(), packed.end())));
}

}  // namespace

double least_budget(const Problem& problem, double greedy, const Context& context) {
  if (!problem.budget.value().ball_class) return least_spare_weight(problem, context);
  const std::size_t others = with_budget(problem, 0).total_count();
  if (greedy == kInfinity && (others == 0 || bound_from_sites(problem, context) > 1)) return kInfinity;
  std::size_t balls = 0;
  Weight left_out = 0;
  for (const Weight weight : packed_weights(problem, context)) {
    left_out += weight;
    balls += left_out > problem.spare() ? 1 : 0;
  }
  // Some client must be covered.
  balls = std::max<std::size_t>(balls, 1);
  return static_cast<double>(balls - std::min(balls, others));
}

}  // namespace nukc
