#include "output/plot/globe.hpp"

#include <cmath>

namespace nukc::output {

Direction direction_of(Place place) {
  const double across = std::cos(place[0] * kDegree);
  return {across * std::cos(place[1] * kDegree), across * std::sin(place[1] * kDegree),
          std::sin(place[0] * kDegree)};
}

Place place_of(Direction to) {
  return {std::atan2(to[2], std::hypot(to[0], to[1])) / kDegree, std::atan2(to[1], to[0]) / kDegree};
}

double degrees_apart(Place first, Place second) {
  const Direction a = direction_of(first);
  const Direction b = direction_of(second);
  return 2 * std::asin(std::min(1.0, std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / 2)) / kDegree;
}

Place mean_place(std::span<const Place> places) {
  Direction sum = {};
  for (const Place& place : places) {
    std::ranges::transform(sum, direction_of(place), sum.begin(), std::plus());
  }
  return place_of(sum);
}

std::vector<Place> small_circle(Place center, double degrees) {
  const Direction middle = direction_of(center);
  const Direction north = direction_of({center[0] + 90, center[1]});
  const Direction east = direction_of({0, center[1] + 90});
  std::vector<Place> circle;
  for (int i = 0; i <= kCurveSteps; ++i) {
    const double bearing = 360 * kDegree * i / kCurveSteps;
    Direction to = {};
    for (int axis = 0; axis < 3; ++axis) {
      const double outward = north[axis] * std::cos(bearing) + east[axis] * std::sin(bearing);
      to[axis] = middle[axis] * std::cos(degrees * kDegree) + outward * std::sin(degrees * kDegree);
    }
    circle.push_back(place_of(to));
  }
  return circle;
}

std::string degree_text(double degrees, double step, const char* hemispheres) {
  degrees = std::remainder(degrees, 360);
  const std::string number = tick_text(std::abs(degrees), step) + "°";
  return number == "0°" || std::abs(degrees) > 180 - step / 2 ? number : number + hemispheres[degrees < 0];
}

std::unique_ptr<Projection> globe_projection(std::span<const Place> places, double largest_radius) {
  const Place middle = mean_place(places);
  const bool regional =
      std::ranges::all_of(places, [&](const Place& place) { return degrees_apart(middle, place) < 80; });
  if (regional && largest_radius < 45 * kKilometersPerDegree) return region_projection(middle);
  return world_projection(places);
}

std::vector<double> remoteness(std::span<const Place> places, bool on_globe) {
  Place middle = on_globe ? mean_place(places) : Place();
  std::vector<double> values(places.size());
  for (int axis = 0; axis < 2 && !on_globe; ++axis) {
    std::ranges::transform(places, values.begin(), [&](const Place& place) { return place[axis]; });
    std::ranges::nth_element(values, values.begin() + values.size() / 2);
    middle[axis] = values[values.size() / 2];
  }
  std::ranges::transform(places, values.begin(), [&](const Place& place) {
    return on_globe ? degrees_apart(middle, place) : std::hypot(place[0] - middle[0], place[1] - middle[1]);
  });
  return values;
}

}  // namespace nukc::output
