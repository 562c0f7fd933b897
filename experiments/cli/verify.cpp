#include "nukc/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/own_setting.hpp"
#include "cli/shell_command.hpp"
#include "cli/solve_options.hpp"
#include "io/files.hpp"
#include "io/json_text.hpp"
#include "io/solution_claims.hpp"
#include "nukc/error.hpp"
#include "output/result_json.hpp"
#include "output/text_summary.hpp"
#include "util/numbers.hpp"

namespace nukc::cli {
namespace {

/// What is wrong with the solution or its claims; empty if nothing is.
std::string solution_fault(const io::SolutionFile& solution, const Verification& found,
                           const Instance& instance, std::size_t extra_balls) {
  if (found.extra_balls > extra_balls) {
    return fmt::format("{}; --extra-balls {} would accept that", found.fault, found.extra_balls);
  }
  if (!std::isfinite(found.dilation) && !instance.model().weights.empty()) {
    return fmt::format("at any dilation the balls leave a weight of {} uncovered, where {} is allowed",
                       found.outlier_weight, instance.model().outliers);
  }
  if (!std::isfinite(found.dilation)) {
    return fmt::format("at any dilation the balls cover only {} of the {} points that they must",
                       found.covered, instance.size() - instance.outliers());
  }
  if (!found.fault.empty()) return found.fault;
  const std::string claim = io::wrong_claim(solution, instance, found);
  return claim.empty() ? io::wrong_bound(solution, instance, found) : claim;
}

std::string verification_json(const output::Placement& placement, const Verification& found,
                              std::optional<double> claimed, const std::string& fault) {
  const Instance& instance = placement.instance;
  return fmt::format(
      R"({{{}, "valid": {}, "dilation": {}, )"
      R"("claimed_dilation": {}, "covered": {}, "used": {}, "message": {}, "extra_balls": {}{}}})"
      "\n",
      output::setting_json(instance, placement.metric,
                           found.fault.empty() ? io::minimum_of(instance, found) : std::nullopt),
      fault.empty(), io::json_number(found.dilation), io::json_number(claimed.value_or(kInfinity)),
      found.covered, io::json_array(found.used, [](std::size_t count) { return std::to_string(count); }),
      io::json_string(fault), found.extra_balls,
      instance.model().weights.empty() ? ""
                                       : R"(, "covered_weight": )" + io::json_number(found.covered_weight));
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
  files.prepare(data, instance);
  compare_setting(solution, instance, data.metric_name);

  const std::vector<Center> centers = advising(advice, [&] { return io::find_centers(solution, instance); });
  const Verification found = naming_input(*values, [&] { return verify(instance, centers, extra_balls); });
  const std::string fault = solution_fault(solution, found, instance, extra_balls);
  const bool measured = found.fault.empty() && std::isfinite(found.dilation);
  const auto placement = output::Placement::of(instance, centers, found, data.metric_name);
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
  return found.extra_balls <= extra_balls && !std::isfinite(found.dilation) ? kInfeasible : kBadInput;
}

}  // namespace nukc::cli
