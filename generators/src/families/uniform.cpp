#include "family.hpp"

namespace nukc::generators {
namespace {

Builder prepare_uniform(const Settings& settings) {
  const Shape shape = settings.shape();
  return [shape, balls = settings.balls(shape.n)](Random& random) {
    std::vector<double> coordinates(shape.n * shape.d);
    for (double& x : coordinates) x = random.uniform();
    return Generated{balls.over(Metric::from_points(std::move(coordinates), shape.d))};
  };
}

}  // namespace

Family uniform_family() {
  return {{"uniform",
           "Uniform points in the unit cube.",
           {{"n", "100", "the number of points"}, {"d", "2", "the dimension"}}},
          prepare_uniform};
}

}  // namespace nukc::generators
