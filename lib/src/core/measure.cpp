#include "core/measure.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

std::vector<double> stretches(const Problem& problem, const Centers& centers, double limit,
                              const Context& context) {
  std::vector<double> least(problem.clients.size(), kInfinity);
  for (Index client = 0; problem.fixed && client < least.size(); ++client) {
    const double value = problem.fixed_stretch(problem.clients.point(client));
    if (value <= limit) least[client] = value;
  }
  work_done += 8 * least.size();
  thread_local std::vector<Neighbor> near;
  for (const auto [point, ball_class] : centers) {
    context.check_time();
    const double radius = problem.balls[ball_class].radius;
    problem.clients.points().index().neighbors(point, reach(radius, limit), near);
    for (const auto [client, distance] : near) {
      least[client] = std::min(least[client], stretch(distance, radius));
    }
  }
  return least;
}

double worst_beyond(std::vector<WeightedStretch> clients, Weight spare) {
  if (spare < 0) return kInfinity;
  Weight total = 0;
  for (const WeightedStretch& client : clients) total += client.second;
  if (total <= spare) return 0;
  work_done += 6 * clients.size();
  // Selection by weight: each round keeps the half in which the spare weight runs out.
  auto first = clients.begin();
  for (auto last = clients.end(); last - first > 1;) {
    // Weights are mostly positive, so the answer is seldom further in than the spare weight.
    const auto middle = first + std::min<std::ptrdiff_t>((last - first) / 2, 2 * spare + 64);
    std::nth_element(first, middle, last, [](const auto& a, const auto& b) { return a.first > b.first; });
    Weight worse = 0;
    for (auto entry = first; entry != middle; ++entry) worse += entry->second;
    if (worse > spare) {
      last = middle;
    } else {
      spare -= worse;
      first = middle;
    }
  }
  return first->first;
}

Incumbent measured(const Problem& problem, Centers centers, double limit, const Context& context) {
  std::vector<WeightedStretch> clients;
  clients.reserve(problem.clients.size());
  for (const double value : stretches(problem, centers, limit, context)) {
    clients.emplace_back(value, problem.clients.weight(clients.size()));
  }
  return {std::move(centers), worst_beyond(std::move(clients), problem.spare())};
}

}  // namespace nukc
