// Three nested contractions around a dynamic program, from the end of this file up.

#include "algorithms/separated.hpp"

#include <algorithm>

#include "algorithms/contraction.hpp"
#include "core/partition.hpp"
#include "core/trace.hpp"
#include "core/two_colors.hpp"

namespace nukc {
namespace {

/// None if nothing is asked of the color.
using Color = std::optional<Demand>;

class SeparatedSolver {
 public:
  SeparatedSolver(const Problem& problem, const PointSet& roots, Context& context)
      : problem_(problem), roots_(roots), context_(context) {}

  Verdict solve() {
    const auto inner = [&](const Clients& spread) { return by_colors(spread); };
    return by_contraction(problem_, {doubled(small().radius), inner, Counter::inner_cuts}, context_.lp_start,
                          context_);
  }

 private:
  [[nodiscard]] const Balls& large() const { return problem_.balls[0]; }
  [[nodiscard]] const Balls& middle() const { return problem_.balls[1]; }
  [[nodiscard]] const Balls& small() const { return problem_.balls[2]; }
  [[nodiscard]] double blue_spacing() const { return doubled(middle().radius); }
  [[nodiscard]] double red_spacing() const { return doubled(blue_spacing()); }

  /// A small ball holds at most one of `spread`. For some h the small balls of a solution can take what the
  /// others leave of the h heaviest, the red points.
  Verdict by_colors(const Clients& spread) {
    Balls any_number = small();
    any_number.count = spread.size();
    std::vector<Index> order = heaviest(spread, any_number);
    std::erase_if(order, [&](Index client) { return spread.weight(client) == 0; });

    std::vector<Weight> red(spread.size());
    std::vector<Weight> blue = spread.weights();
    Weight blue_demand = problem_.required;
    for (std::size_t h = 0; h <= order.size(); ++h) {
      if (h > 0) {
        red[order[h - 1]] = 1;
        blue_demand -= std::exchange(blue[order[h - 1]], 0);
      }
      if (h < std::min(small().count, order.size())) continue;
      const Weight red_demand = static_cast<Weight>(h) - static_cast<Weight>(small().count);
      if (Verdict verdict =
              cover_colors(color_of(spread, red, red_demand), color_of(spread, blue, blue_demand))) {
        add_small_balls({spread.shared_points(), red}, *verdict);
        if (context_.trace) {
          context_.trace->rounding("two-colors", *verdict, problem_.required, problem_.required);
        }
        return verdict;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Color color_of(const Clients& spread, const std::vector<Weight>& weights,
                               Weight required) const {
    if (required <= 0) return std::nullopt;
    std::vector<Index> points;
    std::vector<Weight> kept;
    for (Index client = 0; client < spread.size(); ++client) {
      if (weights[client] == 0) continue;
      points.push_back(spread.point(client));
      kept.push_back(weights[client]);
    }
    return Demand{{make_points(problem_.space(), std::move(points)), std::move(kept)}, required};
  }

  void add_small_balls(Clients red, Centers& centers) const {
    for (const auto [point, ball_class] : centers) {
      red = red.without_ball(point,
                             ball_class == 0 ? widen(group_radius(problem_) + red_spacing()) : red_spacing());
    }
    if (red.total() > static_cast<Weight>(small().count)) {
      throw Undecided("too many red points are left over");
    }
    for (Index client = 0; client < red.size(); ++client) {
      if (red.weight(client) > 0) centers.push_back({red.point(client), 2});
    }
  }

  Verdict cover_colors(const Color& red, const Color& blue) {
    for (const Color* color : {&red, &blue}) {
      if (*color && (*color)->clients.total() < (*color)->required) return std::nullopt;
    }
    return contract_color(blue, red, blue_spacing(), Counter::blue_cuts, [&](const Color& few_blue) {
      return contract_color(red, few_blue, red_spacing(), Counter::red_cuts,
                            [&](const Color& few_red) { return cover_stars(few_red, few_blue); });
    });
  }

  Verdict contract_color(const Color& color, const Color& other, double radius, Counter cuts,
                         const std::function<Verdict(const Color&)>& inner) {
    if (!color) return inner(color);
    const Problem problem{color->clients, {large(), middle()}, color->required};
    const TracedInstance traced(cuts == Counter::red_cuts ? "red" : "blue", problem, context_);
    const auto on_representatives = [&](const Clients& few) { return inner(Demand{few, color->required}); };
    return by_contraction(problem, {radius, on_representatives, cuts, other ? &*other : nullptr},
                          color_start_, context_);
  }

  /// A middle ball holds points of one leaf alone, and a large ball those of one star.
  [[nodiscard]] Verdict cover_stars(const Color& red, const Color& blue) const {
    std::vector<ColoredStar> stars(roots_.size() + 1);
    for (Index root = 0; root < roots_.size(); ++root) stars[root].root = roots_[root];
    for (const ColoredStar::Leaf& leaf : leaves_of(red, blue)) {
      std::size_t star = roots_.size();
      roots_.for_each_within(leaf.point, group_radius(problem_), [&](Index root) { star = root; });
      stars[star].leaves.push_back(leaf);
    }
    std::erase_if(stars, [](const ColoredStar& star) { return star.leaves.empty(); });
    return cover_two_colors(stars, large().count, middle().count,
                            {red ? red->required : 0, blue ? blue->required : 0}, context_);
  }

  /// Each red point with the blue ones near it, and each other blue point alone.
  [[nodiscard]] std::vector<ColoredStar::Leaf> leaves_of(const Color& red, const Color& blue) const {
    std::vector<ColoredStar::Leaf> leaves;
    const auto add = [&](Index point, Colors weight) {
      leaves.push_back({point, weight, middle().admits(point)});
    };
    for (Index client = 0; red && client < red->clients.size(); ++client) {
      add(red->clients.point(client), {.red = red->clients.weight(client)});
    }
    for (Index client = 0; blue && client < blue->clients.size(); ++client) {
      const Index point = blue->clients.point(client);
      std::optional<Index> near_red;
      if (red) {
        red->clients.points().for_each_within(point, blue_spacing(), [&](Index leaf) { near_red = leaf; });
      }
      if (near_red) {
        leaves[*near_red].weight.blue += blue->clients.weight(client);
      } else {
        add(point, {.blue = blue->clients.weight(client)});
      }
    }
    return leaves;
  }

  const Problem& problem_;
  const PointSet& roots_;
  Context& context_;
  LpStart color_start_;
};

}  // namespace

Verdict solve_separated(const Problem& problem, const PointSet& roots, Context& context) {
  return SeparatedSolver(problem, roots, context).solve();
}

}  // namespace nukc
