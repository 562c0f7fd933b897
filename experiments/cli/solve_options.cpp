#include "cli/solve_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/value_semantic.hpp>
#include <filesystem>

#include "harness/plan/option_checks.hpp"
#include "io/files.hpp"
#include "io/formats/registry.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"
#include "output/plot.hpp"
#include "util/suggest.hpp"

namespace nukc::cli {
namespace {

po::typed_value<std::string>* shown_as(const char* name) {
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

void add_input_options(po::options_description& options) {
  auto add = options.add_options();
  add("counts", shown_as("K,..."), "the number of balls of each radius; one may be min, with --dilation");
  add("radii", shown_as("R,..."), "their relative radii, in any order; 1 if there is one count");
  add("outliers", shown_as("Z|P%|min"),
      "how many points, or how much weight, may stay uncovered; a percentage of the points is rounded down");
  add("cover", shown_as("M|P%"), "how much must be covered, in place of --outliers");
  add("dilation", shown_as("D"), "find the fewest balls or outliers, whichever is min, at this dilation");
  add("sites", shown_as("FILE"),
      "where centers may go: a table of points, or names from a graph or a matrix");
  add("fixed", shown_as("FILE"),
      "centers that exist already, given as sites are, with a class column for several radii");
  add("weights", shown_as("COLUMN|FILE"),
      "each point's weight: a column of INPUT, or a table of name and weight");
  const std::vector<std::string> formats = io::format_names();
  add("format", shown_as("NAME"),
      (io::listed(formats, formats.size()) + "; detected where that is unambiguous").c_str());
  add("part", shown_as("NAME"), "the sheet, array, list or file to read, where INPUT holds several");
  add("direction", shown_as("WAY"),
      "from-center or to-center: accepts an asymmetric matrix or one-way edges, and says which way counts");
  add("metric", shown_as("NAME"), "euclidean, manhattan, chebyshev, haversine (km) or angular");
  add("columns", shown_as("A,B"),
      "a table's coordinates, an edge's ends and length, or a site, a point and a cost, by name or by number "
      "from 1");
  add("label", shown_as("COLUMN"), "the column that names the points");
  add("header", shown_as("yes|no"), "whether a table begins with column names");
  add("decimal", shown_as("point|comma"), "the decimal mark of a table");
  add("metric-closure", "replace distances that break the triangle inequality by shortest paths");
  add("assume-metric", "trust that distances too many to check obey the triangle inequality");
}

void add_extra_balls_option(po::options_description& options, const char* help) {
  options.add_options()("extra-balls", shown_as("N"), help);
}

std::size_t extra_balls_option(const po::variables_map& values) {
  if (!values.contains("extra-balls")) return 0;
  return io::parse_integer(typed_text(values, "extra-balls"), "--extra-balls");
}

ReadOptions input_options(const po::variables_map& values) {
  return {.format = typed_text(values, "format"),
          .metric = typed_text(values, "metric"),
          .columns = typed_text(values, "columns"),
          .radii = typed_text(values, "radii"),
          .counts = typed_text(values, "counts"),
          .outliers = typed_text(values, "outliers"),
          .cover = typed_text(values, "cover"),
          .metric_closure = values.contains("metric-closure"),
          .assume_metric = values.contains("assume-metric"),
          .label = typed_text(values, "label"),
          .header = typed_text(values, "header"),
          .decimal = typed_text(values, "decimal"),
          .sites = typed_text(values, "sites"),
          .weights = typed_text(values, "weights"),
          .fixed = typed_text(values, "fixed"),
          .direction = typed_text(values, "direction"),
          .dilation = typed_text(values, "dilation"),
          .part = typed_text(values, "part")};
}

void add_algorithm_options(po::options_description& options) {
  auto add = options.add_options();
  add("algorithm", shown_as("NAME"), "one of `nukc algorithms`; auto by default");
  add("polish", "improve the answer by local search; the guarantee stays");
  add("master", shown_as("NAME"), "simplex (the default) or ellipsoid, for the round-or-cut algorithms");
  add("net", shown_as("EPS"),
      "for large inputs: probe on a net whose radius is EPS times the smallest scaled radius; the "
      "guarantee includes the loss");
  add("time-limit", shown_as("SECONDS"),
      "stop then, with the best so far; auto and local search take 10 by default");
  add("target", shown_as("DILATION"), "stop once the dilation is this low");
  add("iterations", shown_as("N"), "the most steps of local search; unlike a time limit, it repeats exactly");
  add("seed", shown_as("N"), "for random choices; 1 by default");
  add("threads", shown_as("N"), "1 by default");
}

SolveOptions algorithm_options(const po::variables_map& values) {
  constexpr unsigned kMostThreads = 1024;
  const auto number = [&](const std::string& name) -> std::optional<double> {
    if (!values.contains(name)) return std::nullopt;
    const double value = io::parse_number(typed_text(values, name), "--" + name);
    if (value < 0) throw InputError(fmt::format("--{}: {} is negative", name, value));
    return value;
  };
  const auto integer = [&](const std::string& name) -> std::optional<std::uint64_t> {
    if (!values.contains(name)) return std::nullopt;
    return io::parse_integer(typed_text(values, name), "--" + name);
  };
  SolveOptions options;
  if (values.contains("algorithm")) options.algorithm = typed_text(values, "algorithm");
  std::vector<std::string> names;
  for (const AlgorithmInfo& info : algorithms()) names.push_back(info.name);
  if (std::ranges::count(names, options.algorithm) == 0) {
    throw InputError(unknown_name("algorithm", options.algorithm, names));
  }
  if (const std::string master = typed_text(values, "master"); master == "ellipsoid") {
    options.master = Master::ellipsoid;
  } else if (!master.empty() && master != "simplex") {
    throw InputError(unknown_name("master", master, {"simplex", "ellipsoid"}));
  }
  const auto& chosen = *std::ranges::find(algorithms(), options.algorithm, &AlgorithmInfo::name);
  if (values.contains("master") && !chosen.uses_master) {
    fmt::print(stderr, "warning: --master has no effect on {}\n", chosen.name);
  }
  options.extra_balls = extra_balls_option(values);
  harness::check_extra_balls("--extra-balls", options.extra_balls, chosen);
  options.net = number("net");
  if (options.net) harness::check_net("--net", *options.net, chosen);
  options.polish = values.contains("polish");
  options.time_limit = number("time-limit");
  options.target = number("target");
  options.iterations = integer("iterations");
  options.seed = integer("seed").value_or(options.seed);
  const std::uint64_t threads = integer("threads").value_or(options.threads);
  if (threads < 1 || threads > kMostThreads) {
    throw InputError(fmt::format("--threads: {} is not from 1 to {}", threads, kMostThreads));
  }
  options.threads = threads;
  return options;
}

void add_output_options(po::options_description& options) {
  auto add = options.add_options();
  add("json", "print JSON in place of the summary");
  add("assignments", shown_as("FILE.csv"), "write each point's center, class and distance");
  add("plot", shown_as("FILE.svg"), "draw the points, the balls and the outliers");
}

void print_remarks(const io::Dataset& data) {
  for (const std::string& note : data.notes) fmt::print(stderr, "{}\n", note);
  for (const std::string& warning : data.warnings) fmt::print(stderr, "warning: {}\n", warning);
}

OutputFiles::OutputFiles(const po::variables_map& values, std::vector<std::string> inputs)
    : assignments_(typed_text(values, "assignments")),
      plot_(typed_text(values, "plot")),
      title_(std::filesystem::path(values["INPUT"].as<std::string>()).filename().string()) {
  if (title_ == "-") title_ = "standard input";
  inputs.insert(inputs.end(), {"sites", "fixed", "weights"});
  for (const std::string& path : {assignments_, plot_}) {
    if (path.empty()) continue;
    if (path == "-") {
      throw InputError("--assignments and --plot take a file name; /dev/stdout is standard output");
    }
    io::check_writable(path);
    for (const std::string& operand : inputs) {
      if (values.contains(operand) && is_same_file(path, values[operand].as<std::string>())) {
        throw InputError(fmt::format("{} is an input, and is not overwritten", path));
      }
    }
  }
  if (plot_.empty()) return;
  if (!assignments_.empty() && is_same_file(assignments_, plot_)) {
    throw InputError("--assignments and --plot name the same file");
  }
  const std::string ending = io::lower_case(std::filesystem::path(plot_).extension().string());
  if (ending == ".png" || ending == ".pdf" || ending == ".jpg" || ending == ".jpeg" || ending == ".eps") {
    throw InputError(
        fmt::format("--plot writes SVG, not {}; name a .svg file, which rsvg-convert can convert", ending));
  }
}

void OutputFiles::prepare(const io::Dataset& data, const Instance& instance) {
  if (plot_.empty()) return;
  sketch_ = io::sketch_of(data);
  if (!sketch_ || sketch_->places.size() != instance.metric().size()) {
    throw InputError(
        "--plot needs coordinates, which a graph, a distance matrix or a table of costs does not "
        "have; --assignments writes each point's center, for a map made elsewhere");
  }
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
