#include <fmt/format.h>

#include "cli/command.hpp"
#include "nukc/solve.hpp"

namespace nukc::cli {
namespace {

std::string radii_taken(std::size_t most) {
  if (most == AlgorithmInfo::kAnyNumber) return "any";
  return most == 0 ? "-" : std::to_string(most);
}

const char* yes_or_dash(bool holds) { return holds ? "yes" : "-"; }

}  // namespace

int algorithms_command(const Arguments& arguments) {
  po::options_description options;
  options.add_options()("markdown", "print a Markdown table");
  const auto values = parse(
      arguments,
      {.synopsis = "nukc algorithms [--markdown]",
       .description =
           "Lists the algorithms: the most radii that each takes without and with outliers, its "
           "proven\nfactor, and whether it takes --master, --net, --extra-balls, and --tighten with --ties.",
       .example = "nukc algorithms"},
      options);
  if (!values) return kSuccess;

  const bool markdown = values->contains("markdown");
  const char* row = markdown ? "| {} | {} | {} | {} | {} | {} | {} | {} | {} | {} |\n"
                             : "{:<20}{:<7}{:<15}{:<8}{:<8}{:<5}{:<13}{:<9}{} ({})\n";
  fmt::print(fmt::runtime(row), "name", "radii", "with outliers", "factor", "master", "net", "extra balls",
             "tighten", "method", "source");
  if (markdown) fmt::print("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (const AlgorithmInfo& info : algorithms()) {
    fmt::print(fmt::runtime(row), markdown ? "`" + info.name + "`" : info.name, radii_taken(info.max_classes),
               radii_taken(info.max_classes_with_outliers),
               info.factor ? fmt::format("{:.3g}", *info.factor) : "-", yes_or_dash(info.uses_master),
               yes_or_dash(info.uses_net), yes_or_dash(info.uses_extra_balls), yes_or_dash(info.partitions),
               info.summary, info.source);
  }
  return kSuccess;
}

}  // namespace nukc::cli
