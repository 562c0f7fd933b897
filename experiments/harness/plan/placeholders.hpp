// {name} in the arguments of an external program.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/json.hpp"

namespace nukc::harness {

/// The names in `argument`: letters, digits and underscores in braces. "${name}" is the shell's, and none.
std::vector<std::string> placeholders_in(std::string_view argument);

/// Replaces those that `values` has, and leaves the rest.
std::string fill_placeholders(std::string_view argument, const TextMap& values);

}  // namespace nukc::harness
