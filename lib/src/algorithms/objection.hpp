#pragma once

#include "algorithms/registry.hpp"

namespace nukc {

/// Why the algorithm does not take this instance; empty if it does.
std::string objection(const Algorithm& algorithm, const Instance& instance, const SolveOptions& options);

/// The same for the number of radii, the outliers and the sites alone, as the words after its name.
std::string objection_to_setting(const Algorithm& algorithm, FactorSetting setting);

}  // namespace nukc
