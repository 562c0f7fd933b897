// An experiment with its lists multiplied out and its files found: all that it takes to do any of its runs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/json.hpp"
#include "nukc/io.hpp"
#include "nukc/solve.hpp"

namespace nukc::harness {

/// A family or a file, with one value for each parameter.
struct Source {
  std::string family;
  std::string file;    ///< as the pattern matched it
  std::string path;    ///< absolute
  std::string digest;  ///< of the file's content
  TextMap parameters;

  /// By parameter, for those that name a further file such as the sites: its absolute path, and its digest.
  TextMap side_paths;
  TextMap side_digests;

  /// In place of all paths and digests, for a file that only a row of runs.csv tells of: the instance's id.
  std::optional<Digest> id;
};

/// An algorithm with one value for each option.
struct Variant {
  static constexpr const char* kExternal = "external";

  std::string label;
  std::string name;

  /// Those that bear on it, defaults included, each in one spelling.
  TextMap options;

  /// The claimed one of a function or a command; of a built-in algorithm, the worst for any number of
  /// classes.
  std::optional<double> factor;

  /// Of a command: its arguments. Of a command or a function: a digest of the files that it names.
  std::vector<std::string> command;
  std::string digest;

  /// Of a function: such as "mine.py:solve", and its keyword arguments as a JSON object.
  std::string function;
  std::string arguments;

  /// The user's own keys, for the columns. `command` or `arguments` holds their values already.
  TextMap parameters;

  std::string place;                 ///< in the experiment file, for messages; it is not stored
  std::vector<std::string> depends;  ///< further files in `digest`; they are not stored

  [[nodiscard]] bool is_function() const { return !function.empty(); }
  [[nodiscard]] bool is_external() const { return !command.empty() || is_function(); }
};

struct Block {
  std::vector<Source> sources;
  std::vector<Variant> variants;
  std::vector<std::uint64_t> seeds;
  std::string place;  ///< in the experiment file, for messages; it is not stored
};

inline constexpr double kMebibyte = 1 << 20;

struct Limits {
  double seconds = 60;  ///< the default of each variant's own
  double load_seconds = 600;
  double reference_seconds = 10;
  double memory_mb = 4096;
};

struct Experiment {
  std::string name;
  std::string folder;  ///< absolute; where external programs start
  Limits limits;
  std::uint64_t repetitions = 1;
  std::vector<Block> blocks;

  /// Where the result folder was when the paths above held; empty if that is not known.
  std::string result_folder;
};

/// Empty if the key is absent.
const std::string& value_of(const TextMap& values, const std::string& key);

/// With the family's defaults for those that are not given.
TextMap all_parameters(const Source& source);

/// The keys that a `file` block takes, and what they mean to the readers, who get absolute paths.
std::vector<std::string> read_option_names();
ReadOptions read_options(const Source& source);

/// Without a trace, whose file only the job knows.
SolveOptions solve_options(const Variant& variant, std::uint64_t seed);

std::string to_json(const Source& source);
std::string to_json(const Variant& variant);
std::string to_json(const Limits& limits);
std::string to_json(const Experiment& experiment);

Source source_from(const JsonView& json);
Variant variant_from(const JsonView& json);
Limits limits_from(const JsonView& json);
Experiment experiment_from(const JsonView& json);

}  // namespace nukc::harness
