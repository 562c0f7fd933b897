// The table that a sweep prints at its end. `nukc report` makes the careful comparisons.
#pragma once

#include <string>
#include <vector>

#include "harness/table/rows.hpp"

namespace nukc::harness {

/// Ratios and times of each algorithm on each problem, that is, on each number of radii with or without
/// outliers and sites, and on each objective.
std::string summary_table(const std::vector<Row>& rows);

}  // namespace nukc::harness
