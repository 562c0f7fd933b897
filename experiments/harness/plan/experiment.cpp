#include "harness/plan/experiment.hpp"

#include "generators/families.hpp"
#include "options/options.hpp"

namespace nukc::harness {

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
  for (const options::Option& option : options::for_input()) names.push_back(option.name);
  return names;
}

ReadOptions read_options(const Source& source) {
  TextMap typed = source.side_paths;
  typed.insert(source.parameters.begin(), source.parameters.end());
  return options::read_options(typed);
}

SolveOptions solve_options(const Variant& variant, std::uint64_t seed) {
  options::Typed typed = variant.options;
  // The other options of a user's algorithm are its own, whatever their names.
  std::erase_if(typed, [&](const auto& option) {
    return variant.is_external() && option.first != "time_limit" && option.first != "threads";
  });
  typed.erase("trace");
  SolveOptions parsed = options::solve_options(typed);
  parsed.algorithm = variant.name;
  parsed.seed = seed;
  return parsed;
}

}  // namespace nukc::harness
