// `nukc hunt`: the options of the search, and what it found.
#include "generators/hunt.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/hunt_own.hpp"
#include "cli/hunt_summary.hpp"
#include "cli/solve_options.hpp"
#include "cli/stop_on_signal.hpp"
#include "nukc/error.hpp"
#include "nukc/io.hpp"
#include "util/files.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

constexpr double kUsualHuntSeconds = 60;

po::options_description hunt_flags() {
  po::options_description flags;
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  auto add = flags.add_options();
  add("algorithm", text("NAME"), "the algorithm to hunt");
  add_options(options_of_prey(), flags);
  add_own_prey_options(flags);
  add("output,o", text("FILE")->required(), "the instance file to write");
  add("versus", text("NAME"), "maximize the dilation over this algorithm's, not over the optimum");
  add("cuts", "maximize the number of cuts");
  add("space", text("NAME"), "line, plane, metric, or any (default)");
  add("points", text("N"), "the most points, up to 24 (default 12)");
  add("classes", text("N"),
      "the number of radii, up to 4 (default: the most that the algorithm takes, up to 3)");
  add("outliers", text("yes|no"), "always or never have outliers (default: either, where they are taken)");
  add("time-limit", text("S"), "seconds to search (default 60, or none with --iterations)");
  add("iterations", text("N"), "instances to try; unlike a time limit, this repeats exactly");
  add("target", text("SCORE"), "stop at this score (default: at the algorithm's factor)");
  add("seed", text("N"), "the seed of the search (default 1)");
  add("json", "print the finding as JSON");
  return flags;
}

HuntOptions hunt_options(const po::variables_map& values) {
  const auto text = [&](const std::string& flag) { return values.at(flag).as<std::string>(); };
  const auto integer = [&](const std::string& flag) { return io::parse_integer(text(flag), "--" + flag); };
  const auto number = [&](const std::string& flag) { return io::parse_number(text(flag), "--" + flag); };
  const auto choice = [&](const std::string& flag, const std::vector<std::string>& names) {
    const auto found = std::ranges::find(names, text(flag));
    if (found == names.end()) throw InputError(unknown_name("--" + flag, text(flag), names));
    return found - names.begin();
  };

  HuntOptions options;
  if (values.contains("algorithm")) {
    options::Typed typed = typed_options(options_of_prey(), values);
    typed["algorithm"] = text("algorithm");
    options.prey = options::solve_options(typed);
    options::check_algorithm(typed, options.prey);
  }
  if (values.contains("versus") && values.contains("cuts")) {
    throw InputError("give --versus or --cuts, not both");
  }
  if (values.contains("cuts")) options.goal = HuntGoal::cuts;
  if (values.contains("versus")) {
    options.goal = HuntGoal::versus;
    options.rival.algorithm = text("versus");
  }
  if (values.contains("space")) {
    options.space = static_cast<HuntSpace>(choice("space", {"line", "plane", "metric", "any"}));
  }
  if (values.contains("points")) options.max_points = integer("points");
  if (values.contains("classes")) options.classes = integer("classes");
  if (values.contains("outliers")) options.outliers = choice("outliers", {"yes", "no"}) == 0;
  if (values.contains("iterations")) options.iterations = integer("iterations");
  if (values.contains("time-limit")) options.time_limit = number("time-limit");
  if (!options.iterations && !options.time_limit) options.time_limit = kUsualHuntSeconds;
  if (values.contains("target")) options.target = number("target");
  if (values.contains("seed")) options.seed = integer("seed");
  return options;
}

HuntResult hunt_watched(HuntOptions options) {
  const StopOnSignal signals;
  options.prey.interrupt = StopOnSignal::flag();
  if (isatty(STDERR_FILENO) == 0) return hunt(options);
  options.on_progress = [](double score, std::uint64_t iterations) {
    fmt::print(stderr, "\r\x1B[K{:.6g} at iteration {}; Ctrl-C stops and keeps it ", score, iterations);
  };
  HuntResult result = hunt(options);
  fmt::print(stderr, "\r\x1B[K");
  return result;
}

}  // namespace

int hunt_command(const Arguments& arguments) {
  const auto values = parse(
      arguments,
      {"nukc hunt --algorithm NAME | --python FILE.py:NAME | --command WORDS [options] -o INSTANCE.json",
       "Searches small instances for the largest ratio of an algorithm's dilation to the optimum,\n"
       "shrinks the worst and writes it. A broken guarantee is a bug, and gives exit code 1.\n"
       "For an algorithm of your own, it writes the smallest instance that it finds on which the "
       "claimed\nfactor fails, and exits with 1 too.",
       "nukc hunt --algorithm compress-lp --time-limit 10 -o worst.json"},
      hunt_flags());
  if (!values) return kSuccess;
  check_kind_of_prey(*values);
  HuntOptions options = hunt_options(*values);
  const std::unique_ptr<OwnPrey> own = OwnPrey::of(*values, options.seed);
  if (own) options.own = own->algorithm();
  const auto& path = values->at("output").as<std::string>();
  io::check_writable(path);
  if (values->contains("trace")) check_outputs(*values, {"output", "trace"}, {});
  // The trace is of the instance that is found.
  const SolveOptions traced = options.prey;
  options.prey.on_trace = nullptr;

  const HuntResult result = hunt_watched(options);
  if (!result.worst) {
    fmt::print(stderr, "nukc: the hunt ended before any instance was scored{}\n",
               own ? own->last_refusal() : "");
    return kLimitReached;
  }
  write_instance(path, result.worst->instance);
  fmt::print("{}", (values->contains("json") ? hunt_json : hunt_text)(options, result, path));
  std::fflush(stdout);
  if (traced.on_trace) solve(result.worst->instance, traced);
  if (own) own->warn_unless_repeated(*result.worst);
  if (result.worst->fault.empty()) return kSuccess;
  if (own && result.worst->fault.starts_with(options.own->name + ": ")) {
    fmt::print(stderr, "nukc: COUNTEREXAMPLE for {}\n", io::printable(result.worst->fault));
    return kInternalError;
  }
  fmt::print(stderr, "nukc: BUG in {}\nPlease report it with the instance file.\n", result.worst->fault);
  return kInternalError;
}

}  // namespace nukc::cli
