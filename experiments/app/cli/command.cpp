#include "cli/command.hpp"

#include <fmt/format.h>

#include <boost/program_options/parsers.hpp>
#include <boost/program_options/positional_options.hpp>
#include <iostream>

#include "nukc/error.hpp"
#include "util/suggest.hpp"

namespace nukc::cli {
namespace {

constexpr unsigned kHelpWidth = 100;

std::vector<std::string> option_names(const po::options_description& options) {
  std::vector<std::string> names;
  for (const auto& option : options.options()) names.push_back("--" + option->long_name());
  return names;
}

}  // namespace

std::optional<po::variables_map> parse(const Arguments& arguments, const Usage& usage,
                                       const po::options_description& options) {
  po::options_description shown("Options", kHelpWidth);
  for (const auto& option : options.options()) shown.add(option);
  shown.add_options()("help,h", "show this help");

  po::options_description all;
  po::positional_options_description positions;
  all.add(shown);
  for (const std::string& operand : usage.operands) {
    all.add_options()(operand.c_str(), po::value<std::string>());
    positions.add(operand.c_str(), 1);
  }
  if (!usage.rest.empty()) {
    all.add_options()(usage.rest.c_str(), po::value<std::vector<std::string>>()->default_value({}, ""));
    positions.add(usage.rest.c_str(), -1);
  }

  po::variables_map values;
  try {
    // An abbreviation that works today could become ambiguous with the next new option.
    const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    po::store(po::command_line_parser(arguments).options(all).positional(positions).style(style).run(),
              values);
    if (values.contains("help")) {
      std::cout << "Usage: " << usage.synopsis << "\n\n"
                << usage.description << "\n\n"
                << shown << "\nExample:\n  " << usage.example << '\n';
      return std::nullopt;
    }
    po::notify(values);
  } catch (const po::unknown_option& error) {
    throw InputError(unknown_name("option", error.get_option_name(), option_names(shown)));
  } catch (const po::error& error) {
    throw InputError(fmt::format("{}\nUsage: {}", error.what(), usage.synopsis));
  }
  for (const std::string& operand : usage.operands) {
    if (!values.contains(operand)) {
      throw InputError(fmt::format("{} is missing\nUsage: {}", operand, usage.synopsis));
    }
  }
  return values;
}

}  // namespace nukc::cli
