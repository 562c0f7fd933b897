#include "family.hpp"
#include "layout.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

/// The optimum for one radius and no outliers on a full grid under the Chebyshev norm. Balls are then cubes
/// of an odd side, and points that far apart along every axis need a cube each.
std::optional<double> cube_cover_optimum(Shape shape, std::size_t side, const Balls& balls) {
  const bool full = cube_side(shape.n + 1, shape.d) > side;
  const std::size_t count = std::min(balls.total(), shape.n);
  if (!full || balls.classes.size() > 1 || balls.outliers > 0 || count == 0 || balls.classes[0].radius == 0) {
    return std::nullopt;
  }
  const std::size_t per_axis = cube_side(count + 1, shape.d) - 1;
  const std::size_t reach = (side + per_axis - 1) / per_axis / 2;
  return static_cast<double>(reach) / balls.classes[0].radius;
}

Builder prepare_grid(const Settings& settings) {
  const Shape shape = settings.shape();
  constexpr Norm kNorms[] = {Norm::euclidean, Norm::manhattan, Norm::chebyshev};
  const Norm norm = kNorms[settings.choice("norm", {"euclidean", "manhattan", "chebyshev"})];
  return [=, balls = settings.balls(shape.n)](Random& random) {
    const std::size_t side = cube_side(shape.n, shape.d);
    std::vector<double> coordinates(shape.n * shape.d);
    const std::vector<Index> cells = permutation(shape.n, random);
    for (std::size_t point = 0; point < shape.n; ++point) {
      cube_cell(cells[point], side, std::span(coordinates).subspan(point * shape.d, shape.d));
    }
    return Generated{balls.over(Metric::from_points(std::move(coordinates), shape.d, norm)),
                     norm == Norm::chebyshev ? cube_cover_optimum(shape, side, balls) : std::nullopt};
  };
}

}  // namespace

Family grid_family() {
  return {
      {.name = "grid",
       .idea = "The first n points of an integer grid, in random order: nearly every comparison is a tie.",
       .parameters = {{"n", "100", "the number of points"},
                      {"d", "2", "the dimension"},
                      {"norm", "euclidean", "euclidean, manhattan or chebyshev"}},
       .optimum = "known for a full chebyshev grid with one radius and no outliers"},
      prepare_grid};
}

}  // namespace nukc::generators
