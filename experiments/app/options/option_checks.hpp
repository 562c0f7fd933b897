// Checks of the options that only some algorithms take, made before a large input is read or a sweep begins.
#pragma once

#include <cstddef>
#include <string_view>

#include "nukc/solve.hpp"

namespace nukc::options {

// Both throw an InputError that begins with `what`, the option as the user spells it.

void check_extra_balls(std::string_view what, std::size_t extra_balls, const AlgorithmInfo& algorithm);
void check_net(std::string_view what, double net, const AlgorithmInfo& algorithm);

}  // namespace nukc::options
