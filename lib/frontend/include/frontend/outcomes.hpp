// What tells results and errors apart, beyond their public fields.
#pragma once

#include <string>
#include <vector>

#include "nukc/error.hpp"

namespace nukc {

/// The answer depends on distances outside the range that Metric states. The library does not know the file
/// that a caller may want to name.
struct OutOfRange : InputError {
  using InputError::InputError;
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
