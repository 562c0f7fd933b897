#pragma once

#include "algorithms/registry.hpp"

namespace nukc {

/// Why the algorithm does not take this instance; empty if it does.
std::string objection(const Algorithm& algorithm, const Instance& instance, const SolveOptions& options);

}  // namespace nukc
