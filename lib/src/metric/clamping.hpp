#pragma once

// How each kind of space is brought into the range of metric/magnitudes.hpp.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "metric/space.hpp"

namespace nukc {

/// The ends at which some of the distances leave the range, if any do.
std::optional<Clamping> clamping_for(std::span<const double> distances);

/// The clamped_distance() of each distance of `given`, which must outlive it.
std::unique_ptr<const Space> clamp_distances(const Space& given);

/// Moves apart the values on one axis that differ by less than kLeastDistance, all of which are near 0.
/// Nothing if there are none.
std::optional<std::vector<double>> clamp_coordinates(std::span<const double> coordinates,
                                                     std::size_t dimension);

/// Lengthens the edges between 0 and kLeastDistance. Nothing if there are none.
std::optional<std::vector<Edge>> clamp_edges(std::span<const Edge> edges);

}  // namespace nukc
