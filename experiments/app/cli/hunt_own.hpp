// The options of `nukc hunt` that name a function or a command of the user's, and the calls to it.
#pragma once

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "generators/hunt.hpp"
#include "harness/own/caller.hpp"
#include "options/options.hpp"

namespace nukc::cli {

void add_own_prey_options(po::options_description& options);

/// Those of `solve` that a hunt hands to a built-in algorithm.
std::vector<options::Option> options_of_prey();

/// Throws InputError unless one algorithm is named, with options for its kind alone.
void check_kind_of_prey(const po::variables_map& values);

class OwnPrey {
 public:
  /// Null if the options name a built-in algorithm. Throws InputError.
  static std::unique_ptr<OwnPrey> of(const po::variables_map& values, std::uint64_t seed);

  OwnPrey(const harness::Variant& variant, std::uint64_t seed);

  /// It is valid while this lives.
  [[nodiscard]] OwnAlgorithm algorithm();

  /// Calls it once more on the instance, in a new process.
  void warn_unless_repeated(const Finding& finding);

  /// For the end of a message; empty if it has declined no instance.
  [[nodiscard]] const std::string& last_refusal() const { return last_refusal_; }

 private:
  Result run(const Instance& instance, const SolveOptions& limits);

  harness::Variant variant_;
  harness::Caller caller_;
  std::string last_refusal_;
};

}  // namespace nukc::cli
