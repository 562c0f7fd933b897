// The options of `solve`, declared once for the command, the hunt, Python, experiment files and the ids of
// their runs.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "nukc/io.hpp"
#include "nukc/solve.hpp"

namespace nukc::options {

struct Option {
  /// As experiment files and Python spell it, such as "time_limit".
  std::string name;

  /// What the help shows for its value; empty for a flag.
  std::string value;
  std::string help;

  /// How an option of for_algorithm() goes into the id of a run. The usual way leaves the ids of the runs
  /// that were stored before the option existed.
  enum class InId : std::uint8_t {
    unless_default,
    always,
    where_taken,  ///< if the algorithm has `taken`
    as_a_limit,   ///< as the harness writes it for every kind of algorithm
    never,        ///< the experiment gives it in another way
  };
  InId in_id = InId::unless_default;
  bool AlgorithmInfo::* taken = nullptr;

  /// The first version of result folders that can hold it. A newer option needs the newest.
  int folder_version = 3;

  /// Whether `nukc hunt` takes it from this table. The hunt has its own use for some of the names.
  bool in_hunt = true;

  [[nodiscard]] bool is_flag() const { return value.empty(); }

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

/// One option of for_algorithm(). An InputError begins with `what`, the option as the user spells it.
void set_option(const std::string& name, const std::string& text, const std::string& what,
                SolveOptions& options);

/// Throws InputError for an unknown algorithm, and for an option that it refuses. Returns a warning for each
/// that it ignores.
std::vector<std::string> check_algorithm(const Typed& typed, const SolveOptions& options);

/// The value of each option of for_algorithm(), in the one spelling that it has in a result folder. It is
/// empty where an option is not set, and `trace` is "true" or "false".
Typed spelled(const SolveOptions& options);

/// The algorithm and those of them that have not their default, but for the trace, as the command takes them.
std::string as_flags(const SolveOptions& options);

/// Those of them that go into the id of a run, but for the limits, which the harness adds.
Typed identifying(const SolveOptions& options);

}  // namespace nukc::options
