#include "harness/preflight.hpp"

#include <fmt/format.h>

#include <set>

#include "harness/own/caller.hpp"
#include "harness/process/job.hpp"
#include "nukc/error.hpp"

namespace nukc::harness {
namespace {

void check_at(const std::string& place, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", place, error.what()));
  }
}

bool has_whole_budget(const Source& source) {
  const std::string& counts = value_of(source.parameters, "counts");
  return !counts.empty() && (source.parameters.contains("radii") || counts.find(',') == std::string::npos);
}

}  // namespace

void check_functions(const Experiment& experiment) {
  std::set<std::vector<std::string>> checked;
  for (const Block& block : experiment.blocks) {
    for (const Variant& variant : block.variants) {
      std::vector<std::string> call{variant.function};
      for (const auto& [key, value] : variant.parameters) call.push_back(key);
      if (!variant.is_function() || !checked.insert(call).second) continue;
      check_at(variant.place, [&] { Caller(variant, 1, experiment.folder, experiment.limits).prepare(); });
    }
  }
}

void check_budgets(const Experiment& experiment) {
  for (const Block& block : experiment.blocks) {
    for (const Source& source : block.sources) {
      if (source.file.empty() || has_whole_budget(source)) continue;
      check_at(fmt::format("{}: {}", block.place, source.file), [&] { load(source, 1); });
    }
  }
}

}  // namespace nukc::harness
