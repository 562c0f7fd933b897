// What `verify` says of a solution.
#pragma once

#include <optional>
#include <string>

#include "frontend/solution_file.hpp"
#include "output/placement.hpp"

namespace nukc::output {

/// What is wrong with the solution or its claims; empty if nothing is.
std::string solution_fault(const io::SolutionFile& solution, const Verification& found,
                           const Instance& instance, std::size_t extra_balls);

/// One line of JSON, with its line end.
std::string verification_json(const Placement& placement, const Verification& found,
                              std::optional<double> claimed, const std::string& fault);

/// The line before the summary of a placement that could be measured.
std::string verdict_line(const Verification& found, const std::string& fault);

}  // namespace nukc::output
