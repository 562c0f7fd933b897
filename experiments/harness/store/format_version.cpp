#include "harness/store/format_version.hpp"

#include <algorithm>

namespace nukc::harness {
namespace {

bool source_needs_version_2(const Source& source) {
  constexpr const char* kKeys[] = {"sites", "weights", "fixed", "direction", "dilation", "asymmetry"};
  return value_of(source.parameters, "format") == "costs" ||
         std::ranges::any_of(kKeys, [&](const char* key) { return source.parameters.contains(key); });
}

/// The options of a command are its own, whatever their names.
bool variant_needs_version_2(const Variant& variant) {
  if (variant.is_external()) return variant.is_function();
  return variant.options.contains("net") || variant.options.contains("extra_balls") ||
         variant.options.contains("fill");
}

}  // namespace

int format_version_of(const Experiment& experiment) {
  const auto needs_version_2 = [](const Block& block) {
    return std::ranges::any_of(block.sources, source_needs_version_2) ||
           std::ranges::any_of(block.variants, variant_needs_version_2);
  };
  return std::ranges::any_of(experiment.blocks, needs_version_2) ? 2 : 1;
}

int format_version_of_plan(const Experiment& experiment) {
  const auto has_bare_id = [](const Block& block) {
    return std::ranges::any_of(block.sources, [](const Source& source) { return source.id.has_value(); });
  };
  return std::ranges::any_of(experiment.blocks, has_bare_id) ? 2 : format_version_of(experiment);
}

int format_version_of(const Record& record) {
  const std::optional<Facts>& facts = record.facts;
  const bool has_model =
      facts && (facts->sites > 0 || facts->fixed > 0 || facts->total_weight || !facts->objective.empty());
  return has_model || record.extra_balls > 0 ? 2 : 1;
}

}  // namespace nukc::harness
