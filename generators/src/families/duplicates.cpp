#include <algorithm>
#include <numeric>

#include "family.hpp"

namespace nukc::generators {
namespace {

/// The place of each point, in random order. Every place has a point; the others follow Zipf's law.
std::vector<std::size_t> zipf_places(std::size_t n, std::size_t places, Random& random) {
  std::vector<double> harmonic(places);
  double sum = 0;
  for (std::size_t i = 0; i < places; ++i) harmonic[i] = sum += 1 / static_cast<double>(i + 1);
  std::vector<std::size_t> place_of(places);
  std::iota(place_of.begin(), place_of.end(), std::size_t{0});
  while (place_of.size() < n) {
    place_of.push_back(std::ranges::lower_bound(harmonic, random.uniform(0, sum)) - harmonic.begin());
  }
  random.shuffle(place_of);
  return place_of;
}

Builder prepare_duplicates(const Settings& settings) {
  const Shape shape = settings.shape();
  const std::size_t places =
      settings.integer("places", 1, settings.given("places") ? shape.n : io::kMaxPoints);
  return [shape, places = std::min(places, shape.n), balls = settings.balls(shape.n)](Random& random) {
    std::vector<double> spots(places * shape.d);
    for (double& x : spots) x = random.uniform();
    std::vector<double> coordinates;
    coordinates.reserve(shape.n * shape.d);
    for (const std::size_t place : zipf_places(shape.n, places, random)) {
      for (std::size_t axis = 0; axis < shape.d; ++axis) coordinates.push_back(spots[place * shape.d + axis]);
    }
    return Generated{balls.over(Metric::from_points(std::move(coordinates), shape.d))};
  };
}

}  // namespace

Family duplicates_family() {
  return {{"duplicates",
           "Many points on few places in the unit cube, with a share of about 1/i on the i-th place.",
           {{"n", "100", "the number of points"},
            {"d", "2", "the dimension"},
            {"places", "30", "the number of different places, at most n"}}},
          prepare_duplicates};
}

}  // namespace nukc::generators
