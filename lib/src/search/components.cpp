#include "search/components.hpp"

#include "core/laminar.hpp"

namespace nukc {

/// Components are stars: a ball with a radius saves one whole, and a ball of radius 0 saves the copies of one
/// point.
Verdict reach_the_components(const Problem& problem, const Context& context) {
  const std::optional<Problem> rest = problem.beyond_fixed(std::numeric_limits<double>::max());
  if (!rest) return Centers();
  const Balls& first = problem.balls.front();
  std::array<Balls, 2> kinds{Balls{reach(1, kInfinity), 0, first.sites, first.apart},
                             Balls{0, 0, first.sites, first.apart}};
  // The class of each ball of a kind, the largest last.
  std::array<std::vector<std::size_t>, 2> classes;
  for (std::size_t i = problem.balls.size(); i-- > 0;) {
    const std::size_t kind = problem.balls[i].radius > 0 ? 0 : 1;
    kinds[kind].count += problem.balls[i].count;
    classes[kind].resize(kinds[kind].count, i);
  }
  Verdict centers = Centers();
  if (kinds[1].count == 0) {
    const Clients parts =
        contract(rest->clients, partition(rest->clients.points(), kinds[0].radius, context));
    Weight reached = 0;
    for (const Index part : heaviest(parts, kinds[0])) {
      centers->push_back({parts.point(part), 0});
      reached += parts.weight(part);
    }
    if (reached < rest->required) return std::nullopt;
  } else {
    const Clients places = contract(rest->clients, partition(rest->clients.points(), 0, context));
    centers = Laminar::of_stars(places.points(), partition(places.points(), kinds[0].radius, context),
                                kinds[0], kinds[1])
                  .cover(places, kinds[0].count, kinds[1].count, rest->required, context);
    if (!centers) return centers;
  }
  for (Center& center : *centers) {
    std::vector<std::size_t>& list = classes[center.ball_class];
    center.ball_class = list.back();
    list.pop_back();
  }
  return centers;
}

}  // namespace nukc
