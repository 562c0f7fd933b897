#include "core/measure.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

std::vector<double> stretches(const Problem& problem, const Centers& centers, double limit,
                              const Context& context) {
  std::vector<double> least(problem.clients.size(), kInfinity);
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

double dilation_from(const Problem& problem, const std::vector<double>& stretches) {
  if (problem.required <= 0) return 0;
  // Selection by weight: each round keeps the half in which the spare weight runs out.
  std::vector<std::pair<double, Weight>> ranked;
  ranked.reserve(stretches.size());
  for (std::size_t client = 0; client < stretches.size(); ++client) {
    ranked.emplace_back(stretches[client], problem.clients.weight(client));
  }
  Weight spare = problem.spare();
  if (spare < 0) return kInfinity;
  auto first = ranked.begin();
  for (auto last = ranked.end(); last - first > 1;) {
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
  const double dilation = dilation_from(problem, stretches(problem, centers, limit, context));
  return {std::move(centers), dilation};
}

}  // namespace nukc
