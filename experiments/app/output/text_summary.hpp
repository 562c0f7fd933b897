// A solution as `solve` and `verify` print it for people.
#pragma once

#include <string>
#include <string_view>

#include "output/placement.hpp"

namespace nukc::output {

std::string summary_line(std::string_view name, std::string_view text);

/// The lines about the run: its status and its guarantee.
std::string result_summary(std::string_view algorithm, const Result& result);

/// The lines about the answer: what was to be least with its bound, the rest of the dilation and the
/// outliers, and each class with its radius and centers.
std::string placement_summary(const Placement& placement);

}  // namespace nukc::output
