// The options of `solve`, declared once for the command, for experiment files and for Python.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "nukc/io.hpp"
#include "nukc/options.hpp"

namespace nukc::options {

struct Option {
  /// As experiment files and Python spell it, such as "time_limit".
  std::string name;

  /// What the help shows for its value; empty for a flag.
  std::string value;
  std::string help;

  /// As the command spells it, such as "time-limit".
  [[nodiscard]] std::string dashed() const;
};

/// Values as they are typed, by name. A flag is "true" or "false".
using Typed = std::map<std::string, std::string>;

/// How to read the input, and the budget.
const std::vector<Option>& for_input();
const std::vector<Option>& for_algorithm();

// Each takes the options of its own list from `typed`, and throws InputError for a bad value.
ReadOptions read_options(const Typed& typed);
SolveOptions solve_options(const Typed& typed);

/// Throws InputError for an unknown algorithm, and for an option that it refuses. Returns a warning for each
/// that it ignores.
std::vector<std::string> check_algorithm(const Typed& typed, const SolveOptions& options);

}  // namespace nukc::options
