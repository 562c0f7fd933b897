#include "options/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <variant>

#include "frontend/dataset.hpp"
#include "frontend/factors.hpp"
#include "frontend/outcomes.hpp"
#include "nukc/error.hpp"
#include "options/trace_file.hpp"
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
using TraceSink = decltype(SolveOptions::on_trace);
using DeclaredInput = Declared<ReadOptions, std::string, bool>;
using DeclaredAlgorithm = Declared<SolveOptions, std::string, bool, Master, Ties, unsigned, std::uint64_t,
                                   std::optional<std::uint64_t>, std::optional<double>, TraceSink>;
using InId = Option::InId;

/// In the order of their enums.
constexpr std::array kMasterNames{"simplex", "ellipsoid"};
constexpr std::array kTieNames{"input", "random", "weight", "opening"};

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

/// Which algorithm runs, and in which form. The flags are in the order in which they act.
std::vector<DeclaredAlgorithm> declared_variant() {
  return {{{.name = "algorithm",
            .value = "NAME",
            .help = "one of `nukc algorithms`; auto by default",
            .in_id = InId::never,
            .in_hunt = false},
           &SolveOptions::algorithm},
          {{"inner", "NAME",
            "the algorithm inside compress: any with a factor that takes outliers; bottom-up by default",
            InId::where_taken, &AlgorithmInfo::uses_inner},
           &SolveOptions::inner},
          {{"ties", "RULE",
            "which point a partition takes first where the proof allows any: input (the default), random, "
            "weight or opening"},
           &SolveOptions::ties},
          {{"tighten", "", "round the algorithm's LP solution again at searched radii; the guarantee stays"},
           &SolveOptions::tighten},
          {{.name = "fill",
            .help = "place the balls that the algorithm leaves unused, farthest-first, and move none",
            .folder_version = 2},
           &SolveOptions::fill},
          {{.name = "polish",
            .help = "improve the answer by local search; the guarantee stays",
            .in_id = InId::always,
            .folder_version = 1},
           &SolveOptions::polish},
          {{.name = "master",
            .value = "NAME",
            .help = "simplex (the default) or ellipsoid, for the round-or-cut algorithms",
            .in_id = InId::where_taken,
            .taken = &AlgorithmInfo::uses_master,
            .folder_version = 1},
           &SolveOptions::master},
          {{.name = "net",
            .value = "EPS",
            .help = "for large inputs: probe on a net whose radius is EPS times the smallest scaled radius; "
                    "the guarantee includes the loss",
            .folder_version = 2},
           &SolveOptions::net},
          {{"trace", "FILE", "write each probe, LP, partition, case, cut and rounding as a line of JSON"},
           &SolveOptions::on_trace}};
}

/// When it stops, and what it may use.
std::vector<DeclaredAlgorithm> declared_limits() {
  return {{{.name = "time_limit",
            .value = "SECONDS",
            .help = "stop then, with the best so far; auto and local search take 10 by default",
            .in_id = InId::as_a_limit,
            .folder_version = 1,
            .in_hunt = false},
           &SolveOptions::time_limit},
          {{.name = "target",
            .value = "DILATION",
            .help = "stop once the dilation is this low",
            .folder_version = 1,
            .in_hunt = false},
           &SolveOptions::target},
          {{.name = "iterations",
            .value = "N",
            .help = "the most steps of local search; unlike a time limit, it repeats exactly",
            .folder_version = 1,
            .in_hunt = false},
           &SolveOptions::iterations},
          {{.name = "seed",
            .value = "N",
            .help = "for random choices; 1 by default",
            .in_id = InId::never,
            .in_hunt = false},
           &SolveOptions::seed},
          {{.name = "threads",
            .value = "N",
            .help = "1 by default",
            .in_id = InId::as_a_limit,
            .folder_version = 1,
            .in_hunt = false},
           &SolveOptions::threads},
          {{.name = "extra_balls",
            .value = "N",
            .help = "let tree-branch stop with up to N balls above the counts, which is then no solution for "
                    "them; 0 by default",
            .in_id = InId::where_taken,
            .taken = &AlgorithmInfo::uses_extra_balls,
            .folder_version = 2,
            .in_hunt = false},
           &SolveOptions::extra_balls}};
}

const std::vector<DeclaredAlgorithm>& declared_algorithm() {
  static const std::vector<DeclaredAlgorithm> declared = [] {
    std::vector<DeclaredAlgorithm> all = declared_variant();
    std::ranges::copy(declared_limits(), std::back_inserter(all));
    return all;
  }();
  return declared;
}

void parse_into(std::string& value, const std::string& text, const std::string& /*what*/) { value = text; }

void parse_into(bool& value, const std::string& text, const std::string& what) {
  if (text != "true" && text != "false") {
    throw InputError(fmt::format("{}: {} is neither true nor false", what, io::shown(text)));
  }
  value = text == "true";
}

template <class Enum, std::size_t Size>
Enum named(std::string_view kind, const std::array<const char*, Size>& names, const std::string& text) {
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) {
    throw InputError(unknown_name(kind, io::printable(text), {names.begin(), names.end()}));
  }
  return static_cast<Enum>(found - names.begin());
}

void parse_into(Master& value, const std::string& text, const std::string& /*what*/) {
  value = named<Master>("master", kMasterNames, text);
}

void parse_into(Ties& value, const std::string& text, const std::string& /*what*/) {
  value = named<Ties>("rule for ties", kTieNames, text);
}

void parse_into(TraceSink& value, const std::string& text, const std::string& what) {
  if (text == "-") throw InputError(what + " takes a file name; /dev/stdout is standard output");
  value = trace_to_file(text);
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

std::string text_of(Master value) { return kMasterNames.at(static_cast<std::size_t>(value)); }
std::string text_of(Ties value) { return kTieNames.at(static_cast<std::size_t>(value)); }

template <class Value>
std::string text_of(const Value& value) {
  return fmt::format("{}", value);
}

std::string text_of(const TraceSink& value) { return text_of(value != nullptr); }

template <class Value>
std::string text_of(const std::optional<Value>& value) {
  return value ? text_of(*value) : "";
}

template <class Options, class... Value>
void set_declared(const Declared<Options, Value...>& declared, const std::string& text,
                  const std::string& what, Options& options) {
  if (io::trim(text).empty()) throw InputError(what + " is empty");
  std::visit([&](auto member) { parse_into(options.*member, text, what); }, declared.member);
}

template <class Options, class... Value>
Options parsed(const std::vector<Declared<Options, Value...>>& declared, const Typed& typed) {
  Options options;
  for (const auto& each : declared) {
    const auto given = typed.find(each.option.name);
    if (given != typed.end()) {
      set_declared(each, given->second, fmt::format("--{}", each.option.dashed()), options);
    }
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

void set_option(const std::string& name, const std::string& text, const std::string& what,
                SolveOptions& options) {
  for (const DeclaredAlgorithm& each : declared_algorithm()) {
    if (each.option.name == name) return set_declared(each, text, what, options);
  }
  throw std::logic_error("there is no option " + name);
}

std::vector<std::string> check_algorithm(const Typed& typed, const SolveOptions& options) {
  try {
    check_options(options);
  } catch (const BadOption& refusal) {
    const Option option{refusal.option};
    throw InputError(fmt::format("--{}{}", option.dashed(), refusal.what() + option.name.size()));
  }
  if (!typed.contains("master") || algorithm_info(options).uses_master) return {};
  return {fmt::format("--master has no effect on {}", options.algorithm)};
}

Typed spelled(const SolveOptions& options) {
  Typed typed;
  for (const DeclaredAlgorithm& each : declared_algorithm()) {
    typed[each.option.name] = std::visit([&](auto member) { return text_of(options.*member); }, each.member);
  }
  return typed;
}

std::string as_flags(const SolveOptions& options) {
  const Typed defaults = spelled({});
  const Typed typed = spelled(options);
  std::string flags = "--algorithm " + options.algorithm;
  for (const Option& option : for_algorithm()) {
    const std::string& value = typed.at(option.name);
    if (option.name == "algorithm" || option.name == "trace" || value == defaults.at(option.name)) continue;
    flags += option.is_flag() ? fmt::format(" --{}", option.dashed())
                              : fmt::format(" --{} {}", option.dashed(), value);
  }
  return flags;
}

Typed identifying(const SolveOptions& options) {
  static const Typed defaults = spelled({});
  const AlgorithmInfo& info = algorithm_info(options);
  Typed typed = spelled(options);
  if (options.inner.empty()) typed["inner"] = kUsualInner;
  for (const Option& option : for_algorithm()) {
    const bool stays =
        option.in_id == InId::always || (option.in_id == InId::where_taken && info.*option.taken) ||
        (option.in_id == InId::unless_default && typed.at(option.name) != defaults.at(option.name));
    if (!stays) typed.erase(option.name);
  }
  return typed;
}

}  // namespace nukc::options
