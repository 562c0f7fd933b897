#pragma once

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/variables_map.hpp>
#include <optional>
#include <string>
#include <vector>

namespace nukc::cli {

namespace po = boost::program_options;

enum ExitCode : int {
  kSuccess = 0,
  kInternalError = 1,
  kBadInput = 2,
  kInfeasible = 3,
  kUnsupported = 4,
  kLimitReached = 5,
};

/// The words after the command's name.
using Arguments = std::vector<std::string>;

struct Usage {
  std::string synopsis;  ///< "nukc verify INPUT SOLUTION.json [options]"
  std::string description;
  std::string example;

  /// The required operands in order, such as "INPUT"; each is a string under that key in the parsed values.
  std::vector<std::string> operands;

  /// If not empty, the key under which any further operands are kept, as a vector of strings.
  std::string rest;
};

/// Parses a command line, or prints the help and returns nothing. Throws InputError.
std::optional<po::variables_map> parse(const Arguments& arguments, const Usage& usage,
                                       const po::options_description& options);

}  // namespace nukc::cli
