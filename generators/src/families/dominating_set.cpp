// Neighbors in a graph are 1 apart and all other pairs 2, so any solution is within a factor 2, and a better
// one is a dominating set. The first vertices are hubs, one for each ball; the next, one for each outlier,
// have no edge; each of the rest is joined to a hub. Random edges hide the hubs.
#include <algorithm>

#include "family.hpp"
#include "layout.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

/// The distances, with the hubs at the first entries of `position`.
Metric hidden_hubs(const std::vector<Index>& position, const Balls& balls, double density, Random& random) {
  const std::size_t hubs = balls.total();
  const std::size_t first_plain = hubs + balls.outliers;
  const auto isolated = [&](Index vertex) { return vertex >= hubs && vertex < first_plain; };
  return matrix_in_order(position, [&](Index u, Index v) {
    if (isolated(u) || isolated(v)) return 2.0;
    if (u >= first_plain && v < hubs) return u % hubs == v ? 1.0 : 2.0;
    return random.uniform() < density / static_cast<double>(hubs) ? 1.0 : 2.0;
  });
}

Builder prepare_dominating_set(const Settings& settings) {
  const std::size_t n = settings.size(kMaxMatrixSize);
  const double density = settings.number("density", 0, 1000);
  const Balls balls = settings.balls(n);
  if (balls.total() == 0) throw InputError("counts: there must be a ball");
  require_points(n, balls.total() + balls.outliers + 1);
  return [=](Random& random) {
    const std::vector<Index> position = permutation(n, random);
    Generated generated{balls.over(hidden_hubs(position, balls, density, random))};
    if (balls.classes.size() > 1 || balls.classes[0].radius == 0) return generated;
    generated.optimum = 1 / balls.classes[0].radius;
    for (std::size_t hub = 0; hub < balls.total(); ++hub) generated.solution.push_back({position[hub], 0});
    std::ranges::sort(generated.solution);
    return generated;
  };
}

}  // namespace

Family dominating_set_family() {
  return {
      {.name = "dominating-set",
       .idea =
           "Distances 1 and 2 from a graph with a hidden dominating set: beating factor 2 means finding one.",
       .parameters = {{"n", "100", "the number of vertices, above balls + outliers and at most 2000"},
                      {"density", "1",
                       "a plain vertex's degree over a hub's; at 1 the hubs do not stand out"}},
       .optimum = "1 / radius, for one radius"},
      prepare_dominating_set};
}

}  // namespace nukc::generators
