#include "family.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

Builder prepare_high_dimensional(const Settings& settings) {
  const Shape shape = settings.shape();
  return [shape, balls = settings.balls(shape.n)](Random& random) {
    std::vector<double> coordinates(shape.n * shape.d);
    for (std::size_t point = 0; point < shape.n; ++point) {
      on_unit_sphere(std::span(coordinates).subspan(point * shape.d, shape.d), random);
    }
    return Generated{balls.over(Metric::from_points(std::move(coordinates), shape.d))};
  };
}

}  // namespace

Family high_dimensional_family() {
  return {
      {"high-dimensional",
       "Uniform points on the unit sphere: all distances are near the square root of 2, so no index helps.",
       {{"n", "100", "the number of points"}, {"d", "128", "the dimension"}}},
      prepare_high_dimensional};
}

}  // namespace nukc::generators
