#include "harness/store/format_version.hpp"

#include <algorithm>

#include "options/options.hpp"

namespace nukc::harness {
namespace {

bool source_needs_version_2(const Source& source) {
  constexpr const char* kKeys[] = {"sites", "weights", "fixed", "direction", "dilation", "asymmetry"};
  return value_of(source.parameters, "format") == "costs" ||
         std::ranges::any_of(kKeys, [&](const char* key) { return source.parameters.contains(key); });
}

/// The options of a command are its own, whatever their names.
int version_of_variant(const Variant& variant) {
  if (variant.is_external()) return variant.is_function() ? 2 : 1;
  int version = 1;
  for (const options::Option& option : options::for_algorithm()) {
    if (variant.options.contains(option.name)) version = std::max(version, option.folder_version);
  }
  return version;
}

}  // namespace

int format_version_of(const Experiment& experiment) {
  int version = 1;
  for (const Block& block : experiment.blocks) {
    if (std::ranges::any_of(block.sources, source_needs_version_2)) version = std::max(version, 2);
    for (const Variant& variant : block.variants) version = std::max(version, version_of_variant(variant));
  }
  return version;
}

int format_version_of_plan(const Experiment& experiment) {
  const auto has_bare_id = [](const Block& block) {
    return std::ranges::any_of(block.sources, [](const Source& source) { return source.id.has_value(); });
  };
  return std::max(std::ranges::any_of(experiment.blocks, has_bare_id) ? 2 : 1, format_version_of(experiment));
}

int format_version_of(const Record& record) {
  const std::optional<Facts>& facts = record.facts;
  const bool has_model =
      facts && (facts->sites > 0 || facts->fixed > 0 || facts->total_weight || !facts->objective.empty());
  return has_model || record.extra_balls > 0 ? 2 : 1;
}

}  // namespace nukc::harness
