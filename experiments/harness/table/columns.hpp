// runs.csv and provenance.json, whose formats docs/result-folder.md describes.
#pragma once

#include <string>
#include <vector>

#include "harness/table/rows.hpp"

namespace nukc::harness {

/// An instance parameter that the experiment file sets.
struct ParameterColumn {
  std::string key;
  std::string column;
  bool is_swept = false;
};

std::vector<ParameterColumn> parameter_columns(const Plan& plan);

/// This build's, and any that another build has recorded.
std::vector<std::string> counter_columns(const std::vector<Row>& rows);

/// The last columns: those of the parameters and the counters of functions and commands, by the user's name
/// for them. A counter that the built-in algorithms have too shares their column, and is not listed.
struct OwnColumns {
  /// Options of built-in algorithms that came with version 3 or later. One has a column only if the plan uses
  /// it, so that a user's parameter of its name keeps the column that it has had.
  std::vector<std::string> options;

  TextMap parameters;
  TextMap counters;
};

OwnColumns own_columns(const Plan& plan, const std::vector<Row>& rows);

std::string runs_csv(const Plan& plan, const std::vector<Row>& rows);
std::string provenance_json(const Plan& plan, const std::vector<Row>& rows, const Journal& journal);

}  // namespace nukc::harness
