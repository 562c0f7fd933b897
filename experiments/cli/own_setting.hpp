// The radii, counts, outliers, objective and metric that a solution says it is for, against those that it is
// judged by.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "io/solution_file.hpp"

namespace nukc::cli {

/// Fills in from the solution what neither the options nor the input give, and says so: a solution that sets
/// its own budget has not been held to one. Warns of the files that a solution cannot lend.
void borrow_budget(const io::SolutionFile& solution, const ReadOptions& options, io::Dataset& data);

/// Warns where the solution says that it answers another question.
void compare_setting(const io::SolutionFile& solution, const Instance& instance, const std::string& metric);

/// The options in `values`, changed so that they ask the solution's own question. None if they do so already,
/// or if no options can.
std::optional<po::variables_map> with_own_setting(const io::SolutionFile& solution, const io::Dataset& data,
                                                  po::variables_map values);

}  // namespace nukc::cli
