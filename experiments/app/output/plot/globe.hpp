// Geometry on the sphere, in degrees, for the two map projections.
#pragma once

#include <numbers>

#include "output/plot/projection.hpp"

namespace nukc::output {

inline constexpr double kDegree = std::numbers::pi / 180;
inline constexpr double kKilometersPerDegree = 111.195;
inline constexpr int kCurveSteps = 360;

/// A unit vector.
using Direction = std::array<double, 3>;

Direction direction_of(Place place);
Place place_of(Direction to);
double degrees_apart(Place first, Place second);
Place mean_place(std::span<const Place> places);

/// The places at `degrees` from the center, once around.
std::vector<Place> small_circle(Place center, double degrees);

/// As "30°N". `hemispheres` is "NS" or "EW".
std::string degree_text(double degrees, double step, const char* hemispheres);

std::unique_ptr<Projection> region_projection(Place middle);
std::unique_ptr<Projection> world_projection(std::span<const Place> places);

}  // namespace nukc::output
