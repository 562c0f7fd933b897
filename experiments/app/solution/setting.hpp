// The radii, counts, outliers, objective and metric that a solution says it is for, against those that it is
// judged by.
#pragma once

#include <string>
#include <vector>

#include "frontend/solution_file.hpp"

namespace nukc::io {

/// Whether the solution states a list of numbers, and another one than `actual`.
bool claims_other(const std::string& claimed, const std::string& actual);

/// The solution's outliers as a number, where it gives a percentage.
std::string claimed_outliers(const SolutionFile& solution, const Instance& instance);

/// The options that the solution was made with and the data lacks.
std::vector<std::string> missing_inputs(const SolutionFile& solution, const Model& model);

/// Fills in from the solution what neither the options nor the input give, and says so: a solution that sets
/// its own budget has not been held to one. Warns of the files that a solution cannot lend.
void borrow_budget(const SolutionFile& solution, const ReadOptions& options, Dataset& data);

/// A warning for each way in which the solution says that it answers another question.
std::vector<std::string> other_settings(const SolutionFile& solution, const Instance& instance,
                                        const std::string& metric);

}  // namespace nukc::io
