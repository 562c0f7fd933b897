#pragma once

#include "algorithms/registry.hpp"

namespace nukc {

/// What bears on the factor that an algorithm has for the instance.
Algorithm::Setting setting_of(const Instance& instance);

/// Why the algorithm does not take this instance; empty if it does.
std::string objection(const Algorithm& algorithm, const Instance& instance, const SolveOptions& options);

}  // namespace nukc
