// The build and the machine that a result comes from.
#pragma once

#include <string>

#include "harness/json.hpp"

namespace nukc::harness {

/// This program's file, even after a new build has replaced it.
inline constexpr const char* kOwnProgram = "/proc/self/exe";

struct Environment {
  std::string id;
  std::string build;  ///< a digest of the program
  std::string json;   ///< all of it, as provenance.json shows it
};

const Environment& this_environment();

}  // namespace nukc::harness
