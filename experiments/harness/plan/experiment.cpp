#include "harness/plan/experiment.hpp"

#include "generators/families.hpp"
#include "io/values.hpp"

namespace nukc::harness {
namespace {

constexpr std::pair<const char*, std::string ReadOptions::*> kReadTexts[] = {
    {"radii", &ReadOptions::radii},       {"counts", &ReadOptions::counts},
    {"outliers", &ReadOptions::outliers}, {"cover", &ReadOptions::cover},
    {"format", &ReadOptions::format},     {"metric", &ReadOptions::metric},
    {"columns", &ReadOptions::columns},   {"label", &ReadOptions::label},
    {"header", &ReadOptions::header},     {"decimal", &ReadOptions::decimal},
    {"sites", &ReadOptions::sites},       {"weights", &ReadOptions::weights},
    {"fixed", &ReadOptions::fixed},       {"direction", &ReadOptions::direction},
    {"dilation", &ReadOptions::dilation}, {"part", &ReadOptions::part}};

constexpr std::pair<const char*, bool ReadOptions::*> kReadFlags[] = {
    {"metric_closure", &ReadOptions::metric_closure}, {"assume_metric", &ReadOptions::assume_metric}};

}  // namespace

const std::string& value_of(const TextMap& values, const std::string& key) {
  static const std::string none;
  const auto found = values.find(key);
  return found == values.end() ? none : found->second;
}

TextMap all_parameters(const Source& source) {
  TextMap parameters = source.parameters;
  for (const FamilyInfo& family : families()) {
    if (family.name != source.family) continue;
    for (const ParameterInfo& info : family.parameters) parameters.emplace(info.name, info.default_value);
  }
  return parameters;
}

std::vector<std::string> read_option_names() {
  std::vector<std::string> names;
  for (const auto& [name, member] : kReadTexts) names.emplace_back(name);
  for (const auto& [name, member] : kReadFlags) names.emplace_back(name);
  return names;
}

ReadOptions read_options(const Source& source) {
  ReadOptions options;
  for (const auto& [name, member] : kReadTexts) {
    options.*member =
        value_of(source.side_paths.contains(name) ? source.side_paths : source.parameters, name);
  }
  for (const auto& [name, member] : kReadFlags) options.*member = value_of(source.parameters, name) == "true";
  return options;
}

SolveOptions solve_options(const Variant& variant, std::uint64_t seed) {
  SolveOptions options{.algorithm = variant.name, .seed = seed};
  for (const auto& [key, value] : variant.options) {
    if (key == "polish") options.polish = value == "true";
    if (key == "master") options.master = value == "ellipsoid" ? Master::ellipsoid : Master::simplex;
    if (key == "time_limit") options.time_limit = io::parse_number(value, key);
    if (key == "target") options.target = io::parse_number(value, key);
    if (key == "iterations") options.iterations = io::parse_integer(value, key);
    if (key == "extra_balls") options.extra_balls = io::parse_integer(value, key);
    if (key == "net") options.net = io::parse_number(value, key);
    if (key == "threads") options.threads = io::parse_integer(value, key);
  }
  return options;
}

}  // namespace nukc::harness
