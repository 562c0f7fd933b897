// What the numbers of points in two dimensions say about their being places on the globe. `pairs` holds one
// point after another, and `latitude` is 0 or 1.
#pragma once

#include <optional>
#include <span>

namespace nukc::io {

/// Whether they lie within the ranges of latitude and longitude.
bool may_be_degrees(std::span<const double> pairs, std::size_t latitude);

/// Whether they also have decimals, and lie as the places of a region or of the world do.
bool looks_like_degrees(std::span<const double> pairs, std::size_t latitude);

/// The first point at 0, 0, if the others lie far from there. Geocoders put a place there when they fail.
std::optional<std::size_t> lone_origin(std::span<const double> pairs, bool on_globe);

}  // namespace nukc::io
