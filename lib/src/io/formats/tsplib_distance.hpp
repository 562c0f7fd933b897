// The distance functions of G. Reinelt's "TSPLIB 95", each rounded to a whole number as it prescribes.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc::io {

using TsplibNode = std::array<double, 3>;

struct TsplibDistance {
  std::string_view name;
  std::size_t dimension;
  double (*between)(const TsplibNode&, const TsplibNode&);

  /// The shape of a ball before rounding, and the length in coordinates of a distance of 1.
  std::optional<Norm> shape;
  double unit;

  /// Nodes at distance 0 differ by less than this in each coordinate; 0 where distances are rounded up.
  double collapse_range;
};

std::span<const TsplibDistance> tsplib_distances();

/// GEO's DDD.MM as degrees.
double geo_degrees(double degrees_and_minutes);

/// Two nodes at different places whose distance rounds to 0, if there are any.
std::optional<std::pair<Index, Index>> find_collapsed(const std::vector<TsplibNode>& nodes,
                                                      const TsplibDistance& distance);

}  // namespace nukc::io
