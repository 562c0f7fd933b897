// A solution as JSON from any source: what `nukc solve --json` prints, or just a list of centers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/dataset.hpp"

namespace nukc::io {

/// The newest that is read.
inline constexpr int kSolutionFormatVersion = 2;

/// The oldest that can hold a solution of `instance`. A reader of version 1 would take sites for points, and
/// judge the centers without fixed ones, weights or an objective.
int solution_format_version(const Instance& instance);

struct SolutionFile {
  /// At least one of `point` and `label` is set.
  struct ListedCenter {
    std::optional<std::uint64_t> point;
    std::optional<std::string> label;
    std::optional<std::uint64_t> ball_class;
  };

  std::string name;
  std::vector<ListedCenter> centers;

  // What the file claims, where it does. With an objective, `budget` has "min" in the place of `minimum`.
  Budget budget;
  std::string metric;
  std::optional<double> dilation;
  std::optional<double> lower_bound;
  std::optional<Objective> objective;
  std::optional<double> minimum;
  std::optional<double> count_bound;
  std::optional<double> outlier_bound;

  // What the file shows that it was made with.
  std::optional<std::uint64_t> sites;  ///< their number
  bool has_fixed = false;
  bool has_weights = false;
};

/// Other programs add keys of their own, so unknown keys are allowed. Throws InputError.
SolutionFile parse_solution(const std::string& name, std::string bytes);

/// Finds the centers among the instance's sites. Throws InputError for one that is not there, or not only
/// once.
std::vector<Center> find_centers(const SolutionFile& solution, const Instance& instance);

}  // namespace nukc::io
