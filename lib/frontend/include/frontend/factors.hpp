// An algorithm's proven factor for a kind of instance, where AlgorithmInfo has only the worst for any.
#pragma once

#include <optional>
#include <string_view>

#include "nukc/solve.hpp"

namespace nukc {

/// The most that SolveOptions::net may be. It is far beyond any use, as the factor is then 21 times the
/// algorithm's, and keeps widened radii finite.
inline constexpr double kCoarsestNet = 10;

/// What an empty SolveOptions::inner stands for. With it, `compress` is Theorem 2 of JRSS.
inline constexpr const char* kUsualInner = "bottom-up";

/// What bears on a proven factor, apart from the radii.
struct FactorSetting {
  std::size_t classes = 0;
  bool outliers = false;

  /// Whether some points are no sites.
  bool apart = false;
};

FactorSetting setting_of(const Instance& instance);

// These throw an InputError with the nearest name for an unknown algorithm.

/// Of the algorithm that the options name. That of `compress` follows from its inner algorithm.
const AlgorithmInfo& algorithm_info(const SolveOptions& options);

/// The largest over all radii, with the loss of a net. None for a heuristic, and where none is derived.
std::optional<double> worst_factor(const SolveOptions& options, FactorSetting setting);

/// What solve() checks before it looks at the instance. Throws BadOption for one that the algorithm refuses.
void check_options(const SolveOptions& options);

}  // namespace nukc
