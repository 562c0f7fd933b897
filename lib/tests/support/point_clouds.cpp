#include "support/point_clouds.hpp"

#include <cmath>

namespace nukc::test {

std::vector<Cloud> awkward_clouds(std::size_t size, std::size_t dimension, Random& random) {
  std::vector<Cloud> clouds;
  const auto add = [&](const std::string& name, Norm norm, const auto& coordinate) {
    std::vector<double> values(size * dimension);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = coordinate(i / dimension, i % dimension);
    const Metric metric = Metric::from_points(std::move(values), dimension, norm);
    clouds.push_back({name + ", " + metric.name() + ", d = " + std::to_string(dimension), metric});
  };
  const auto noise = [&] { return random.uniform(-1, 1); };
  const auto corner = [](std::size_t point, std::size_t axis) {
    return 1.0 + ((point % 7) >> (axis % 3) & 1);
  };
  for (const Norm norm : {Norm::euclidean, Norm::manhattan, Norm::chebyshev, Norm::angular}) {
    add("uniform", norm, [&](auto, auto) { return noise(); });
    add("far clusters", norm,
        [&](auto point, auto axis) { return std::pow(10, 2 + point % 7) * corner(point, axis) + noise(); });
  }
  add("antipodes", Norm::angular,
      [&](auto point, auto) { return (point % 2 == 0 ? 1 : -1) + 1e-4 * noise(); });
  add("lattice", Norm::euclidean, [&](auto, auto) { return 0.1 * random.below(3); });
  add("lattice", Norm::manhattan, [&](auto, auto) { return 1.0 * random.below(9); });
  add("near ties", Norm::euclidean, [&](auto, auto) { return random.below(2) + 1e-8 * noise(); });
  add("copies", Norm::euclidean,
      [&](auto point, auto axis) { return point % 90 == 0 ? noise() : corner(point, axis); });
  add("huge", Norm::euclidean, [&](auto, auto) { return 1e150 * noise(); });
  add("tiny", Norm::euclidean, [&](auto, auto) { return 1e-105 * noise(); });
  add("all scales", Norm::euclidean, [&](auto point, auto) { return std::pow(0.1, point % 40) * noise(); });
  return clouds;
}

}  // namespace nukc::test
