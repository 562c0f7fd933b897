#include "nukc/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/own_setting.hpp"
#include "cli/shell_command.hpp"
#include "cli/solve_options.hpp"
#include "nukc/error.hpp"
#include "output/text_summary.hpp"
#include "output/verdict.hpp"
#include "solution/setting.hpp"
#include "util/files.hpp"

namespace nukc::cli {
namespace {

bool is_idle_in_verify(const options::Option& option) { return option.name != "extra_balls"; }

po::options_description verify_options() {
  std::vector<options::Option> searching = options::for_algorithm();
  for (options::Option& option : searching) {
    option.help = is_idle_in_verify(option) ? "an option of solve, which has no effect here"
                                            : "accept up to N balls above the counts, in all; 0 by default";
  }
  po::options_description description;
  add_options(options::for_input(), description);
  add_output_options(description);
  add_options(searching, description);
  return description;
}

/// What to add to a refusal that may be due to another setting than the solution's own; often nothing.
std::string own_setting_advice(const io::SolutionFile& solution, const io::Dataset& data,
                               const po::options_description& options, const po::variables_map& values) {
  const auto changed = with_own_setting(solution, data, values);
  if (!changed) return "";
  return "\nTo judge it by the setting that it was made for:\n  " +
         shell_command("verify", {"INPUT", "SOLUTION"}, options, *changed);
}

/// Returns what `step` does, and adds `advice` to its InputError.
template <class Step>
auto advising(const std::string& advice, const Step& step) {
  try {
    return step();
  } catch (const InputError& error) {
    throw InputError(error.what() + advice);
  }
}

}  // namespace

int verify_command(const Arguments& arguments) {
  const po::options_description options = verify_options();
  const auto values =
      parse(arguments,
            {"nukc verify INPUT SOLUTION.json [options]",
             "Measures the dilation of a solution from any source, and checks its budgets and its claims.\n"
             "The least solution is {\"centers\": [{\"point\": 17, \"class\": 0}, {\"label\": \"BOS\", "
             "\"class\": 1}]}.\n"
             "Radii, counts and outliers come from the options, else from INPUT, else from the solution.\n\n"
             "Exit codes: 0 it holds, 2 bad input, a broken budget or a wrong claim, 3 no finite dilation.",
             "nukc verify places.csv solution.json --radii 3,1 --counts 4,20 --outliers 1%",
             {"INPUT", "SOLUTION"}},
            options);
  if (!values) return kSuccess;
  for (const options::Option& option : options::for_algorithm()) {
    if (!is_idle_in_verify(option) || !values->contains(option.dashed())) continue;
    fmt::print(stderr, "warning: --{} has no effect on verify\n", option.dashed());
  }
  const auto input = (*values)["INPUT"].as<std::string>();
  const auto solution_path = (*values)["SOLUTION"].as<std::string>();
  if (input == "-" && solution_path == "-") {
    throw InputError("only one of the two files can be standard input");
  }
  const ReadOptions read_options = input_options(*values);
  const std::size_t extra_balls = extra_balls_option(*values);
  OutputFiles files(*values, {"INPUT", "SOLUTION"});

  const io::SolutionFile solution = io::parse_solution(
      solution_path == "-" ? "standard input" : solution_path, io::read_file(solution_path));
  io::Dataset data = io::read_dataset(input, read_options);
  io::borrow_budget(solution, read_options, data);
  print_remarks(data);
  const std::string advice = own_setting_advice(solution, data, options, *values);
  const Instance instance = advising(advice, [&] { return io::make_instance(data, read_options); });
  files.prepare(data);
  print_warnings(io::other_settings(solution, instance, data.metric_name));

  const std::vector<Center> centers = advising(advice, [&] { return io::find_centers(solution, instance); });
  const Verification found = naming_input(*values, [&] { return verify(instance, centers, extra_balls); });
  const std::string fault = output::solution_fault(solution, found, instance, extra_balls);
  const bool measured = found.fault.empty() && std::isfinite(found.dilation);
  const auto placement = output::Placement::of(instance, centers, found, data.metric_name);
  if (values->contains("json")) {
    fmt::print("{}", output::verification_json(placement, found, solution.dilation, fault));
  } else if (measured) {
    fmt::print("{}{}", output::verdict_line(found, fault), output::placement_summary(placement));
  }
  measured ? files.write(placement) : files.skip();
  if (fault.empty()) return kSuccess;
  fmt::print(stderr, "nukc: {}: {}{}\n", solution.name, fault, advice);
  return found.extra_balls <= extra_balls && !std::isfinite(found.dilation) ? kInfeasible : kBadInput;
}

}  // namespace nukc::cli
