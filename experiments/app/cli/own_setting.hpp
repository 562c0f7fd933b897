// The command line that judges a solution by the setting that it says it is for.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "frontend/solution_file.hpp"

namespace nukc::cli {

/// The options in `values`, changed so that they ask the solution's own question. None if they do so already,
/// or if no options can.
std::optional<po::variables_map> with_own_setting(const io::SolutionFile& solution, const io::Dataset& data,
                                                  po::variables_map values);

}  // namespace nukc::cli
