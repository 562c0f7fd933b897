#pragma once

#include <string>

#include "core/context.hpp"
#include "nukc/solve.hpp"

namespace nukc::test {

/// A context with default options and no time limit.
inline Context unlimited() {
  static const SolveOptions options;
  return Context(options);
}

inline Metric on_a_line(std::vector<double> places) { return Metric::from_points(std::move(places), 1); }

/// A name that GoogleTest accepts.
inline std::string test_name(std::string name) {
  for (char& letter : name) letter = letter == '-' ? '_' : letter;
  return name;
}

}  // namespace nukc::test
