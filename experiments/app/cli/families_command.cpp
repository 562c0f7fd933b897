// `nukc families`: the registry of families, for a terminal or as the table of docs/families.md.
#include <fmt/format.h>

#include "cli/command.hpp"
#include "generators/families.hpp"

namespace nukc::cli {
namespace {

void print_parameters(const std::vector<ParameterInfo>& parameters) {
  for (const ParameterInfo& parameter : parameters) {
    fmt::print("    {:<17}{}\n", parameter.name + "=" + parameter.default_value, parameter.meaning);
  }
}

void print_family_text(const FamilyInfo& family) {
  fmt::print("{}\n  {}\n", family.name, family.idea);
  print_parameters(family.parameters);
  fmt::print("  Balls: {}. Optimum: {}.\n\n", family.balls, family.optimum);
}

void print_family_row(const FamilyInfo& family) {
  std::string parameters;
  for (const ParameterInfo& parameter : family.parameters) {
    parameters += fmt::format("{}`{}={}` {}", parameters.empty() ? "" : "<br>", parameter.name,
                              parameter.default_value, parameter.meaning);
  }
  fmt::print("| `{}` | {} | {} | {} | {} |\n", family.name, family.idea, parameters, family.balls,
             family.optimum);
}

}  // namespace

int families_command(const Arguments& arguments) {
  po::options_description options;
  options.add_options()("markdown", "print a Markdown table");
  const auto values =
      parse(arguments,
            {"nukc families [--markdown]",
             "Lists the families of `nukc generate` and of experiment files, with the defaults "
             "of their parameters.\nEach also takes radii, counts, outliers, sites, weights, fixed, "
             "asymmetry and dilation.",
             "nukc families"},
            options);
  if (!values) return kSuccess;

  const bool markdown = values->contains("markdown");
  if (markdown) {
    fmt::print(
        "| family | idea | parameters, with defaults | balls | optimum |\n| --- | --- | --- | --- | --- |\n");
  }
  for (const FamilyInfo& family : families()) (markdown ? print_family_row : print_family_text)(family);
  if (!markdown) {
    fmt::print("Every family also takes radii, counts, outliers and these:\n");
    print_parameters(extra_parameters());
  }
  return kSuccess;
}

}  // namespace nukc::cli
