// The error for content that can be read in several ways.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

struct Choice {
  std::string what;  ///< such as "a distance matrix"
  std::string format;
  std::function<void(Reading&)> read;
  std::string columns;
};

/// Tries each choice. Fails with the options for those that work, and with the faults of the others.
[[noreturn]] void ask_to_choose(const Reading& reading, const std::vector<Choice>& choices);

}  // namespace nukc::io
