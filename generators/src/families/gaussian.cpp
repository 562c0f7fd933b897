// Clusters of unequal spread are what balls of several radii are for, and noise is what outliers are for.
#include "family.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

struct Mixture {
  Shape shape;
  std::size_t clusters;
  double spread;
  double contrast;
  double noise;

  /// The standard deviation, which falls from `spread` to `spread / contrast`.
  [[nodiscard]] double deviation(std::size_t cluster) const {
    if (cluster == 0) return spread;
    return spread / (1 + (contrast - 1) * static_cast<double>(cluster) / static_cast<double>(clusters - 1));
  }

  Metric draw(Random& random) const {
    std::vector<double> means(clusters * shape.d);
    for (double& x : means) x = random.uniform();
    std::vector<double> coordinates;
    coordinates.reserve(shape.n * shape.d);
    for (std::size_t point = 0; point < shape.n; ++point) {
      const bool is_noise = random.uniform() < noise;
      const std::size_t cluster = random.below(clusters);
      for (std::size_t axis = 0; axis < shape.d; ++axis) {
        coordinates.push_back(is_noise
                                  ? random.uniform()
                                  : means[cluster * shape.d + axis] + deviation(cluster) * normal(random));
      }
    }
    return Metric::from_points(std::move(coordinates), shape.d);
  }
};

Builder prepare_gaussian(const Settings& settings) {
  const Shape shape = settings.shape();
  const Mixture mixture{shape, settings.integer("clusters", 1, io::kMaxPoints / shape.d),
                        settings.number("spread", 0, 1e6), settings.number("contrast", 1, 1e12),
                        settings.number("noise", 0, 1)};
  return [mixture, balls = settings.balls(shape.n)](Random& random) {
    return Generated{balls.over(mixture.draw(random))};
  };
}

}  // namespace

Family gaussian_family() {
  return {{"gaussian",
           "Gaussian clusters of unequal spread, with their means and background noise in the unit cube.",
           {{"n", "100", "the number of points"},
            {"d", "2", "the dimension"},
            {"clusters", "8", "the number of clusters"},
            {"spread", "0.08", "the standard deviation of the widest cluster"},
            {"contrast", "8", "how many times wider it is than the narrowest"},
            {"noise", "0.05", "the chance that a point is uniform noise"}}},
          prepare_gaussian};
}

}  // namespace nukc::generators
