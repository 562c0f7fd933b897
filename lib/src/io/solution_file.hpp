// A solution as JSON from any source: what `nukc solve --json` prints, or just a list of centers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/dataset.hpp"

namespace nukc::io {

inline constexpr int kSolutionFormatVersion = 1;

struct SolutionFile {
  /// At least one of `point` and `label` is set.
  struct ListedCenter {
    std::optional<std::uint64_t> point;
    std::optional<std::string> label;
    std::optional<std::uint64_t> ball_class;
  };

  std::string name;
  std::vector<ListedCenter> centers;

  // What the file claims, where it does.
  Budget budget;
  std::string metric;
  std::optional<double> dilation;
  std::optional<double> lower_bound;
};

/// Other programs add keys of their own, so unknown keys are allowed. Throws InputError.
SolutionFile parse_solution(const std::string& name, std::string bytes);

/// Finds the centers in the instance. Throws InputError for one that is not there, or not only once.
std::vector<Center> find_centers(const SolutionFile& solution, const Instance& instance);

}  // namespace nukc::io
