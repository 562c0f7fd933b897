// `nukc explain`: a run, or one probe of it, as a page.
#include <fmt/format.h>

#include <boost/program_options/value_semantic.hpp>

#include "cli/solve_options.hpp"
#include "cli/stop_on_signal.hpp"
#include "explain/page.hpp"
#include "frontend/factors.hpp"
#include "frontend/parts.hpp"
#include "util/files.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

/// The default of `solve` has no probes to show.
constexpr const char* kUsuallyExplained = "bottom-up";

po::options_description explain_options() {
  std::vector<options::Option> searching = options::for_algorithm();
  for (options::Option& option : searching) {
    if (option.name == "algorithm") {
      option.help = fmt::format("one with probes; {} by default", kUsuallyExplained);
    }
  }
  po::options_description description;
  auto add = description.add_options();
  add("output,o", po::value<std::string>()->value_name("PAGE.html")->required(), "the page to write");
  add("at", po::value<std::string>()->value_name("DILATION"),
      "run the one probe at this dilation, and no bisection");
  add_options(options::for_input(), description);
  add_options(searching, description);
  return description;
}

SolveOptions explained_options(const po::variables_map& values) {
  options::Typed typed = typed_options(options::for_algorithm(), values);
  typed.try_emplace("algorithm", kUsuallyExplained);
  SolveOptions parsed = options::solve_options(typed);
  print_warnings(options::check_algorithm(typed, parsed));
  if (algorithm_info(parsed).uses_trace) return parsed;
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithms()) {
    if (info.uses_trace) names.push_back(info.name);
  }
  throw InputError(fmt::format("{} has no probes to explain; those that have are {}", parsed.algorithm,
                               io::listed(names, SIZE_MAX)));
}

std::optional<double> dilation_at(const po::variables_map& values) {
  if (!values.contains("at")) return std::nullopt;
  const double dilation = io::parse_number(values["at"].as<std::string>(), "--at");
  if (dilation < 0) throw InputError(fmt::format("--at: {} is negative", dilation));
  return dilation;
}

}  // namespace

int explain_command(const Arguments& arguments) {
  const auto values = parse(
      arguments,
      {"nukc explain INPUT [options of solve] [--at DILATION] -o PAGE.html",
       "Runs an approximation algorithm, and writes one self-contained page on what it did: the bisection,\n"
       "and the coverages, partitions, cases and cuts of its probes as pictures, each with the statement\n"
       "of the paper that it illustrates. The exit codes are those of solve, but with --at a refutation "
       "gives 0.",
       "nukc explain places.csv --radii 3,1 --counts 4,20 --outliers 1% --tighten -o places.html",
       {"INPUT"}},
      explain_options());
  if (!values) return kSuccess;
  const ReadOptions read_options = input_options(*values);
  SolveOptions options = explained_options(*values);
  const std::optional<double> at = dilation_at(*values);
  check_outputs(*values, {"output", "trace"}, {"INPUT"});

  io::Dataset data = io::read_dataset((*values)["INPUT"].as<std::string>(), read_options);
  print_remarks(data);
  const Instance instance = io::make_instance(data, read_options);
  if (instance.model().objective || instance.metric().points() < instance.metric().size()) {
    fmt::print(stderr,
               "nukc: unsupported: explain needs the distances between points, and a dilation to be least\n");
    return kUnsupported;
  }

  std::vector<std::string> trace;
  options.on_trace = [&trace, file = options.on_trace](std::string_view line) {
    trace.emplace_back(line);
    if (file) file(line);
  };
  const Result result = naming_input(*values, [&] {
    const StopOnSignal signals;
    options.interrupt = StopOnSignal::flag();
    return at ? parts::solve_at(instance, options, *at) : solve(instance, options);
  });
  const int code = solve_exit_code(result.status);
  if (result.stats.at("probes") == 0 && code != kSuccess) {
    fmt::print(stderr, "nukc: {}: {}\n", to_string(result.status), result.message);
    return code;
  }
  const auto& path = (*values)["output"].as<std::string>();
  io::write_file(path, explain::page({input_title(*values), options::as_flags(options), data, instance,
                                      result, at.has_value()},
                                     explain::parse_trace(trace)));
  if (!result.message.empty() && (!at || result.cut_short)) fmt::print(stderr, "{}\n", result.message);
  fmt::print(stderr, "Wrote {}: {}\n", io::printable(path), io::counted(result.stats.at("probes"), "probe"));
  return at && !result.cut_short ? kSuccess : code;
}

}  // namespace nukc::cli
