#include "nukc/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/own_setting.hpp"
#include "cli/shell_command.hpp"
#include "cli/solve_options.hpp"
#include "io/files.hpp"
#include "io/json_text.hpp"
#include "io/solution_file.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"

namespace nukc::cli {
namespace {

/// What is wrong with the solution or its claims; empty if nothing is.
std::string solution_fault(const io::SolutionFile& solution, const Verification& found,
                           const Instance& instance) {
  if (!found.fault.empty()) {
    // find_centers() has refused unknown points and classes, so the fault is in the counts.
    return fmt::format("{}; --extra-balls {} would accept that", found.fault, found.extra_balls);
  }
  if (!std::isfinite(found.dilation)) {
    return fmt::format("at any dilation the balls cover only {} of the {} points that they must",
                       found.covered, instance.size() - instance.outliers());
  }
  if (solution.dilation &&
      (exceeds(*solution.dilation, found.dilation) || exceeds(found.dilation, *solution.dilation))) {
    return fmt::format("the claimed dilation {} is wrong: the centers give {}", *solution.dilation,
                       found.dilation);
  }
  // A bound is for the counts as given, and extra balls may go below it.
  if (solution.lower_bound && found.extra_balls == 0 && exceeds(*solution.lower_bound, found.dilation)) {
    return fmt::format("the claimed lower bound {} is wrong: the centers give {}", *solution.lower_bound,
                       found.dilation);
  }
  return "";
}

std::string verification_json(const output::Placement& placement, const Verification& found,
                              std::optional<double> claimed, const std::string& fault) {
  return fmt::format(
      R"({{"format_version": {}, {}, "metric": {}, "points": {}, "valid": {}, "dilation": {}, )"
      R"("claimed_dilation": {}, "covered": {}, "used": {}, "message": {}, "extra_balls": {}}})"
      "\n",
      io::kSolutionFormatVersion, io::json_budget(placement.instance), io::json_string(placement.metric),
      placement.instance.size(), fault.empty(), io::json_number(found.dilation),
      io::json_number(claimed.value_or(kInfinity)), found.covered,
      io::json_array(found.used, [](std::size_t count) { return std::to_string(count); }),
      io::json_string(fault), found.extra_balls);
}

/// Those of solve, where the ones for `searching` do nothing.
po::options_description verify_options(const po::options_description& searching) {
  po::options_description options;
  add_input_options(options);
  add_extra_balls_option(options, "accept up to N balls above the counts, in all; 0 by default");
  add_output_options(options);
  for (const auto& option : searching.options()) {
    const char* const remark = "an option of solve, which has no effect here";
    if (option->semantic()->max_tokens() > 0) {
      options.add_options()(option->long_name().c_str(), po::value<std::string>(), remark);
    } else {
      options.add_options()(option->long_name().c_str(), remark);
    }
  }
  return options;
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
  po::options_description searching;
  add_algorithm_options(searching);
  const po::options_description options = verify_options(searching);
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
  for (const auto& option : searching.options()) {
    if (!values->contains(option->long_name())) continue;
    fmt::print(stderr, "warning: --{} has no effect on verify\n", option->long_name());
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
  borrow_budget(solution, read_options, data);
  print_remarks(data);
  const std::string advice = own_setting_advice(solution, data, options, *values);
  const Instance instance = advising(advice, [&] { return io::make_instance(data, read_options); });
  files.prepare(data);
  compare_setting(solution, instance, data.metric_name);

  const std::vector<Center> centers = advising(advice, [&] { return io::find_centers(solution, instance); });
  const Verification found = naming_input(*values, [&] { return verify(instance, centers, extra_balls); });
  const std::string fault = solution_fault(solution, found, instance);
  const bool measured = found.fault.empty() && std::isfinite(found.dilation);
  const output::Placement placement{instance,     centers,          found.dilation,   found.covered,
                                    std::nullopt, data.metric_name, found.extra_balls};
  if (values->contains("json")) {
    fmt::print("{}", verification_json(placement, found, solution.dilation, fault));
  } else if (measured) {
    const char* const holds = found.extra_balls > 0 ? "valid with extra balls" : "valid";
    fmt::print("{}{}", output::summary_line("verdict", fault.empty() ? holds : "a claim is wrong"),
               output::placement_summary(placement));
  }
  measured ? files.write(placement) : files.skip();
  if (fault.empty()) return kSuccess;
  fmt::print(stderr, "nukc: {}: {}{}\n", solution.name, fault, advice);
  return found.fault.empty() && !measured ? kInfeasible : kBadInput;
}

}  // namespace nukc::cli
