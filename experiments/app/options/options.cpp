#include "options/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <variant>

#include "frontend/dataset.hpp"
#include "frontend/factors.hpp"
#include "nukc/error.hpp"
#include "options/option_checks.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::options {
namespace {

/// An option with the member that it sets. The member's type says how the value is parsed.
template <class Options, class... Value>
struct Declared {
  Option option;
  std::variant<Value Options::*...> member;
};
using DeclaredInput = Declared<ReadOptions, std::string, bool>;
using DeclaredAlgorithm = Declared<SolveOptions, std::string, bool, Master, unsigned, std::uint64_t,
                                   std::optional<std::uint64_t>, std::optional<double>>;

const std::vector<DeclaredInput>& declared_input() {
  static const std::vector<DeclaredInput> declared{
      {{"counts", "K,...", "the number of balls of each radius; one may be min, with --dilation"},
       &ReadOptions::counts},
      {{"radii", "R,...", "their relative radii, in any order; 1 if there is one count"},
       &ReadOptions::radii},
      {{"outliers", "Z|P%|min",
        "how many points, or how much weight, may stay uncovered; a percentage of the points is rounded "
        "down"},
       &ReadOptions::outliers},
      {{"cover", "M|P%", "how much must be covered, in place of --outliers"}, &ReadOptions::cover},
      {{"dilation", "D", "find the fewest balls or outliers, whichever is min, at this dilation"},
       &ReadOptions::dilation},
      {{"sites", "FILE", "where centers may go: a table of points, or names from a graph or a matrix"},
       &ReadOptions::sites},
      {{"fixed", "FILE",
        "centers that exist already, given as sites are, with a class column for several radii"},
       &ReadOptions::fixed},
      {{"weights", "COLUMN|FILE", "each point's weight: a column of INPUT, or a table of name and weight"},
       &ReadOptions::weights},
      {{"format", "NAME", io::listed(io::format_names(), SIZE_MAX) + "; detected where that is unambiguous"},
       &ReadOptions::format},
      {{"part", "NAME", "the sheet, array, list or file to read, where INPUT holds several"},
       &ReadOptions::part},
      {{"direction", "WAY",
        "from-center or to-center: accepts an asymmetric matrix or one-way edges, and says which way counts"},
       &ReadOptions::direction},
      {{"metric", "NAME", "euclidean, manhattan, chebyshev, haversine (km) or angular"},
       &ReadOptions::metric},
      {{"columns", "A,B",
        "a table's coordinates, an edge's ends and length, or a site, a point and a cost, by name or by "
        "number from 1"},
       &ReadOptions::columns},
      {{"label", "COLUMN", "the column that names the points"}, &ReadOptions::label},
      {{"header", "yes|no", "whether a table begins with column names"}, &ReadOptions::header},
      {{"decimal", "point|comma", "the decimal mark of a table"}, &ReadOptions::decimal},
      {{"metric_closure", "", "replace distances that break the triangle inequality by shortest paths"},
       &ReadOptions::metric_closure},
      {{"assume_metric", "", "trust that distances too many to check obey the triangle inequality"},
       &ReadOptions::assume_metric}};
  return declared;
}

const std::vector<DeclaredAlgorithm>& declared_algorithm() {
  static const std::vector<DeclaredAlgorithm> declared{
      {{"algorithm", "NAME", "one of `nukc algorithms`; auto by default"}, &SolveOptions::algorithm},
      {{"fill", "", "place the balls that the algorithm leaves unused, farthest-first, and move none"},
       &SolveOptions::fill},
      {{"polish", "", "improve the answer by local search; the guarantee stays"}, &SolveOptions::polish},
      {{"master", "NAME", "simplex (the default) or ellipsoid, for the round-or-cut algorithms"},
       &SolveOptions::master},
      {{"net", "EPS",
        "for large inputs: probe on a net whose radius is EPS times the smallest scaled radius; the "
        "guarantee includes the loss"},
       &SolveOptions::net},
      {{"time_limit", "SECONDS", "stop then, with the best so far; auto and local search take 10 by default"},
       &SolveOptions::time_limit},
      {{"target", "DILATION", "stop once the dilation is this low"}, &SolveOptions::target},
      {{"iterations", "N", "the most steps of local search; unlike a time limit, it repeats exactly"},
       &SolveOptions::iterations},
      {{"seed", "N", "for random choices; 1 by default"}, &SolveOptions::seed},
      {{"threads", "N", "1 by default"}, &SolveOptions::threads},
      {{"extra_balls", "N",
        "let tree-branch stop with up to N balls above the counts, which is then no solution for them; 0 by "
        "default"},
       &SolveOptions::extra_balls}};
  return declared;
}

void parse_into(std::string& value, const std::string& text, const std::string& /*what*/) { value = text; }

void parse_into(bool& value, const std::string& text, const std::string& what) {
  if (text != "true" && text != "false") {
    throw InputError(fmt::format("{}: {} is neither true nor false", what, io::shown(text)));
  }
  value = text == "true";
}

void parse_into(Master& value, const std::string& text, const std::string& /*what*/) {
  if (text != "simplex" && text != "ellipsoid") {
    throw InputError(unknown_name("master", text, {"simplex", "ellipsoid"}));
  }
  value = text == "simplex" ? Master::simplex : Master::ellipsoid;
}

void parse_into(unsigned& threads, const std::string& text, const std::string& what) {
  constexpr unsigned kMostThreads = 1024;
  const std::uint64_t asked = io::parse_integer(text, what);
  if (asked < 1 || asked > kMostThreads) {
    throw InputError(fmt::format("{}: {} is not from 1 to {}", what, asked, kMostThreads));
  }
  threads = asked;
}

void parse_into(std::uint64_t& value, const std::string& text, const std::string& what) {
  value = io::parse_integer(text, what);
}

void parse_into(std::optional<std::uint64_t>& value, const std::string& text, const std::string& what) {
  value = io::parse_integer(text, what);
}

void parse_into(std::optional<double>& value, const std::string& text, const std::string& what) {
  const double number = io::parse_number(text, what);
  if (number < 0) throw InputError(fmt::format("{}: {} is negative", what, number));
  value = number;
}

template <class Options, class... Value>
Options parsed(const std::vector<Declared<Options, Value...>>& declared, const Typed& typed) {
  Options options;
  for (const auto& each : declared) {
    const auto given = typed.find(each.option.name);
    if (given == typed.end()) continue;
    const std::string what = fmt::format("--{}", each.option.dashed());
    if (io::trim(given->second).empty()) throw InputError(what + " is empty");
    std::visit([&](auto member) { parse_into(options.*member, given->second, what); }, each.member);
  }
  return options;
}

template <class List>
std::vector<Option> options_in(const List& declared) {
  std::vector<Option> options;
  options.reserve(declared.size());
  for (const auto& each : declared) options.push_back(each.option);
  return options;
}

}  // namespace

std::string Option::dashed() const {
  std::string spelling = name;
  std::ranges::replace(spelling, '_', '-');
  return spelling;
}

const std::vector<Option>& for_input() {
  static const std::vector<Option> options = options_in(declared_input());
  return options;
}

const std::vector<Option>& for_algorithm() {
  static const std::vector<Option> options = options_in(declared_algorithm());
  return options;
}

ReadOptions read_options(const Typed& typed) { return parsed(declared_input(), typed); }

SolveOptions solve_options(const Typed& typed) { return parsed(declared_algorithm(), typed); }

std::vector<std::string> check_algorithm(const Typed& typed, const SolveOptions& options) {
  const AlgorithmInfo& chosen = algorithm_info(options.algorithm);
  check_extra_balls("--extra-balls", options.extra_balls, chosen);
  if (options.net) check_net("--net", *options.net, chosen);
  if (!typed.contains("master") || chosen.uses_master) return {};
  return {fmt::format("--master has no effect on {}", chosen.name)};
}

}  // namespace nukc::options
