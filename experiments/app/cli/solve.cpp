#include <fmt/format.h>
#include <unistd.h>

#include <cmath>

#include "cli/solve_options.hpp"
#include "cli/stop_on_signal.hpp"
#include "output/result_json.hpp"
#include "output/text_summary.hpp"

namespace nukc::cli {
namespace {

/// A value that may be due to extra balls has no gap to the bound.
void show_solve_progress(const Instance& instance, const Progress& progress, bool with_gap) {
  std::string found = "no solution yet";
  if (std::isfinite(progress.dilation)) {
    found = output::value_text(instance, progress.dilation);
    if (with_gap) found += ", gap " + output::gap_text(progress.dilation, progress.lower_bound);
  }
  fmt::print(stderr, "\r\x1B[K{:.1f} s: {}, lower bound {}", progress.seconds, found,
             output::figure(progress.lower_bound));
}

Result solve_watched(const Instance& instance, SolveOptions options) {
  const StopOnSignal signals;
  const bool terminal = isatty(STDERR_FILENO) != 0;
  options.interrupt = StopOnSignal::flag();
  if (terminal) {
    options.on_progress = [&](const Progress& progress) {
      show_solve_progress(instance, progress, options.extra_balls == 0);
    };
  }
  Result result = solve(instance, options);
  if (terminal) fmt::print(stderr, "\r\x1B[K");
  return result;
}

}  // namespace

int solve_command(const Arguments& arguments) {
  po::options_description options;
  add_options(options::for_input(), options);
  add_options(options::for_algorithm(), options);
  add_output_options(options);
  const auto values = parse(
      arguments,
      {"nukc solve INPUT --counts K,... [--radii R,...] [options]",
       "Centers balls on the points of INPUT so that they cover it with the least "
       "dilation: the factor on all radii.\n"
       "With --dilation it finds the fewest balls or outliers instead.\n"
       "INPUT is a table of points or of costs, a distance matrix, a graph or an instance file, in any "
       "format\n"
       "that --format lists, or - for standard input. Ctrl-C ends the search and prints the best so far.\n\n"
       "Exit codes: 0 a solution, 1 internal error, 2 bad usage or input, 3 "
       "infeasible, 4 the algorithm does not\n"
       "apply, 5 a limit was reached with no solution.",
       "nukc solve places.csv --radii 3,1 --counts 4,20 --outliers 1% --plot map.svg",
       {"INPUT"}},
      options);
  if (!values) return kSuccess;
  const ReadOptions read_options = input_options(*values);
  const SolveOptions solve_options = algorithm_options(*values);
  OutputFiles files(*values, {"INPUT"});

  io::Dataset data = io::read_dataset((*values)["INPUT"].as<std::string>(), read_options);
  print_remarks(data);
  const Instance instance = io::make_instance(data, read_options);
  files.prepare(data);

  const Result result = naming_input(*values, [&] { return solve_watched(instance, solve_options); });
  const int code = solve_exit_code(result.status);
  const auto placement = output::Placement::of(instance, result, data.metric_name);
  if (values->contains("json")) {
    fmt::print("{}", output::result_json(instance, solve_options.algorithm, result, data.metric_name));
  } else if (code == kSuccess) {
    fmt::print("{}{}", output::result_summary(solve_options.algorithm, result),
               output::placement_summary(placement));
  }
  if (code == kSuccess) {
    if (!result.message.empty()) fmt::print(stderr, "{}\n", result.message);
    files.write(placement);
  } else {
    fmt::print(stderr, "nukc: {}: {}\n", to_string(result.status), result.message);
    files.skip();
  }
  return code;
}

}  // namespace nukc::cli
