// A command line for a message, which the user can paste into a shell.
#pragma once

#include <string>

#include "cli/command.hpp"

namespace nukc::cli {

/// This program as it was called, `command`, the `operands`, and those `options` that `values` has. Each
/// option is a flag or takes one string.
std::string shell_command(const std::string& command, const std::vector<std::string>& operands,
                          const po::options_description& options, const po::variables_map& values);

}  // namespace nukc::cli
