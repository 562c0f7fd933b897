// What tells results and errors apart, beyond their public fields.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "nukc/error.hpp"

namespace nukc {

/// The answer depends on distances outside the range that Metric states. The library does not know the file
/// that a caller may want to name.
struct OutOfRange : InputError {
  using InputError::InputError;
};

// The ways in which a probe ends without a verdict. They are exceptions, as TooLarge is, so that none can
// pass for a refutation.

/// The time limit has passed, or the user has interrupted.
struct OutOfTime : std::exception {};

/// The LP solver failed, a cut repeated, or a step's promise broke on distances that are not a metric.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An option that the algorithm does not take, or not with this value.
struct BadOption : InputError {
  /// `message` begins with `name`, so that a caller can spell the option its own way.
  BadOption(const char* name, const std::string& message) : InputError(message), option(name) {}

  /// As experiment files spell it.
  const char* option;
};

/// Stands in a result's message before GLPK's own words, unless its error was a lack of memory.
inline constexpr const char* kGlpkFailed = "GLPK failed: ";

/// The keys of Result::stats, in the order of their columns.
std::vector<std::string> counter_names();

}  // namespace nukc
