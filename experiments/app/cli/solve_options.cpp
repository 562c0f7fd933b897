#include "cli/solve_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/value_semantic.hpp>
#include <filesystem>

#include "nukc/error.hpp"
#include "output/plot.hpp"
#include "util/files.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

po::typed_value<std::string>* shown_as(const std::string& name) {
  return po::value<std::string>()->value_name(name);
}

/// Empty if the option is absent.
std::string typed_text(const po::variables_map& values, const std::string& name) {
  if (!values.contains(name)) return "";
  const auto& text = values[name].as<std::string>();
  if (io::trim(text).empty()) throw InputError(fmt::format("--{} is empty", name));
  return text;
}

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::exists(first, error)) {
    return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
  }
  return fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

}  // namespace

void add_options(const std::vector<options::Option>& declared, po::options_description& description) {
  for (const options::Option& option : declared) {
    if (option.is_flag()) {
      description.add_options()(option.dashed().c_str(), option.help.c_str());
    } else {
      description.add_options()(option.dashed().c_str(), shown_as(option.value), option.help.c_str());
    }
  }
}

options::Typed typed_options(const std::vector<options::Option>& declared, const po::variables_map& values) {
  options::Typed typed;
  for (const options::Option& option : declared) {
    if (!values.contains(option.dashed())) continue;
    typed[option.name] = option.is_flag() ? "true" : values[option.dashed()].as<std::string>();
  }
  return typed;
}

ReadOptions input_options(const po::variables_map& values) {
  return options::read_options(typed_options(options::for_input(), values));
}

SolveOptions algorithm_options(const po::variables_map& values) {
  const options::Typed typed = typed_options(options::for_algorithm(), values);
  SolveOptions parsed = options::solve_options(typed);
  print_warnings(options::check_algorithm(typed, parsed));
  return parsed;
}

std::size_t extra_balls_option(const po::variables_map& values) {
  if (!values.contains("extra-balls")) return 0;
  return io::parse_integer(typed_text(values, "extra-balls"), "--extra-balls");
}

void add_output_options(po::options_description& options) {
  auto add = options.add_options();
  add("json", "print JSON in place of the summary");
  add("assignments", shown_as("FILE.csv"), "write each point's center, class and distance");
  add("plot", shown_as("FILE.svg"), "draw the points, the balls and the outliers");
}

int solve_exit_code(Status status) {
  switch (status) {
    case Status::optimal:
    case Status::feasible:
      return kSuccess;
    case Status::infeasible:
      return kInfeasible;
    case Status::timeout:
      return kLimitReached;
    case Status::unsupported:
      return kUnsupported;
  }
  return kInternalError;
}

void print_remarks(const io::Dataset& data) {
  for (const std::string& note : data.notes) fmt::print(stderr, "{}\n", note);
  print_warnings(data.warnings);
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

void check_outputs(const po::variables_map& values, const std::vector<std::string>& outputs,
                   std::vector<std::string> inputs) {
  inputs.insert(inputs.end(), {"sites", "fixed", "weights"});
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const std::string path = typed_text(values, *output);
    if (path.empty()) continue;
    if (path == "-") {
      throw InputError(fmt::format("--{} takes a file name; /dev/stdout is standard output", *output));
    }
    io::check_writable(path);
    const auto names_it = [&](const std::string& key) {
      return values.contains(key) && is_same_file(path, values[key].as<std::string>());
    };
    if (std::ranges::any_of(inputs, names_it)) {
      throw InputError(fmt::format("{} is an input, and is not overwritten", path));
    }
    if (const auto other = std::find_if(outputs.begin(), output, names_it); other != output) {
      throw InputError(fmt::format("--{} and --{} name the same file", *other, *output));
    }
  }
}

std::string input_title(const po::variables_map& values) {
  const std::string name = std::filesystem::path(values["INPUT"].as<std::string>()).filename().string();
  return name == "-" ? "standard input" : name;
}

OutputFiles::OutputFiles(const po::variables_map& values, std::vector<std::string> inputs)
    : assignments_(typed_text(values, "assignments")),
      plot_(typed_text(values, "plot")),
      title_(input_title(values)) {
  check_outputs(values, {"assignments", "plot", "trace"}, std::move(inputs));
  const std::string ending = io::lower_case(std::filesystem::path(plot_).extension().string());
  if (ending == ".png" || ending == ".pdf" || ending == ".jpg" || ending == ".jpeg" || ending == ".eps") {
    throw InputError(
        fmt::format("--plot writes SVG, not {}; name a .svg file, which rsvg-convert can convert", ending));
  }
}

void OutputFiles::prepare(const io::Dataset& data) {
  if (plot_.empty()) return;
  sketch_ = output::sketch_to_plot(data);
  axes_ = data.axes;
}

void OutputFiles::write(const output::Placement& placement) const {
  if (assignments_.empty() && plot_.empty()) return;
  const std::vector<Assignment> assigned =
      assign(placement.instance, placement.centers, placement.extra_balls);
  std::fflush(stdout);
  if (!assignments_.empty()) io::write_file(assignments_, output::assignments_csv(placement, assigned));
  if (plot_.empty()) return;
  io::write_file(plot_, output::plot_svg({placement, assigned, *sketch_}, axes_, title_));
}

void OutputFiles::skip() const {
  for (const std::string& path : {assignments_, plot_}) {
    if (!path.empty()) fmt::print(stderr, "warning: there is no solution, so {} is not written\n", path);
  }
}

}  // namespace nukc::cli
