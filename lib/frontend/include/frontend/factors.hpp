// An algorithm's proven factor for a kind of instance, where AlgorithmInfo has only the worst for any.
#pragma once

#include <optional>
#include <string_view>

#include "nukc/solve.hpp"

namespace nukc {

/// The most that SolveOptions::net may be. It is far beyond any use, as the factor is then 21 times the
/// algorithm's, and keeps widened radii finite.
inline constexpr double kCoarsestNet = 10;

/// What bears on a proven factor, apart from the radii.
struct FactorSetting {
  std::size_t classes = 0;
  bool outliers = false;

  /// Whether some points are no sites.
  bool apart = false;
};

FactorSetting setting_of(const Instance& instance);

// Both throw an InputError with the nearest name for an unknown algorithm.

const AlgorithmInfo& algorithm_info(std::string_view algorithm);

/// The largest over all radii, with the loss of a net. None for a heuristic, and where none is derived.
std::optional<double> worst_factor(std::string_view algorithm, FactorSetting setting,
                                   std::optional<double> net);

}  // namespace nukc
