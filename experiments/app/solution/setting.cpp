#include "solution/setting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/budget.hpp"
#include "frontend/instance_terms.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// Costs and one-way distances have sites of their own.
const char* option_behind_sites(const SolutionFile& solution) {
  if (solution.metric == "one-way") return "--direction";
  return solution.metric == "costs" ? "--format costs or --direction" : "--sites";
}

}  // namespace

bool claims_other(const std::string& claimed, const std::string& actual) {
  const auto number = [](std::string_view text) { return to_number(text); };
  return !claimed.empty() && !std::ranges::equal(split_list(claimed), split_list(actual), {}, number, number);
}

std::string claimed_outliers(const SolutionFile& solution, const Instance& instance) {
  const std::string& claimed = solution.budget.outliers;
  if (!claimed.ends_with('%')) return claimed;
  try {
    return instance.model().weights.empty()
               ? std::to_string(parse_outliers(claimed, instance.size()))
               : fmt::format("{}", parse_outlier_weight(claimed, total_weight(instance)));
  } catch (const InputError&) {
    return claimed;
  }
}

std::vector<std::string> missing_inputs(const SolutionFile& solution, const Model& model) {
  std::vector<std::string> missing;
  if (solution.sites && model.sites.empty()) missing.emplace_back(option_behind_sites(solution));
  if (solution.has_weights && model.weights.empty()) missing.emplace_back("--weights");
  if (solution.has_fixed && model.fixed.empty()) missing.emplace_back("--fixed");
  return missing;
}

void borrow_budget(const SolutionFile& solution, const ReadOptions& options, Dataset& data) {
  std::vector<std::string> borrowed;
  const auto borrow = [&](const char* name, const std::string& option, std::string& own,
                          const std::string& claimed) {
    if (!option.empty() || !own.empty() || claimed.empty()) return;
    own = claimed;
    if (name != std::string_view("outliers") || claimed != "0") {
      borrowed.push_back(fmt::format("{} {}", name, claimed));
    }
  };
  const std::string& counts = options.counts.empty() ? data.budget.counts : options.counts;
  if (counts.empty() || split_list(counts).size() == split_list(solution.budget.radii).size()) {
    borrow("radii", options.radii, data.budget.radii, solution.budget.radii);
  }
  borrow("counts", options.counts, data.budget.counts, solution.budget.counts);
  borrow("outliers", options.outliers + options.cover, data.budget.outliers, solution.budget.outliers);
  const std::string& outliers = options.outliers.empty() ? data.budget.outliers : options.outliers;
  if (is_min(outliers) || std::ranges::any_of(split_list(counts), is_min)) {
    borrow("dilation", options.dilation, data.budget.dilation, solution.budget.dilation);
  }
  if (const auto missing = missing_inputs(solution, data.model); !missing.empty()) {
    data.warnings.push_back(
        fmt::format("{} was made with {}, but is judged without", solution.name, listed(missing)));
  }
  if (!borrowed.empty()) {
    data.notes.push_back(fmt::format("{}: judged by its own {}", solution.name, listed(borrowed)));
  }
}

std::vector<std::string> other_settings(const SolutionFile& solution, const Instance& instance,
                                        const std::string& metric) {
  std::vector<std::string> warnings;
  const auto warn = [&](const char* name, const std::string& claimed, const std::string& actual) {
    warnings.push_back(fmt::format("{} is for {} {}, but is judged by {} {}", solution.name, name,
                                   printable(claimed), name, actual));
  };
  const Budget& claimed = solution.budget;
  const Budget actual = budget_of(instance);
  if (claims_other(claimed.radii, actual.radii)) warn("radii", claimed.radii, actual.radii);
  if (claims_other(claimed.counts, actual.counts)) warn("counts", claimed.counts, actual.counts);
  if (claims_other(claimed_outliers(solution, instance), actual.outliers)) {
    warn("outliers", claimed.outliers, actual.outliers);
  }
  if (!actual.dilation.empty() && claims_other(claimed.dilation, actual.dilation)) {
    warn("dilation", claimed.dilation, actual.dilation);
  }
  if (solution.sites && !instance.model().sites.empty() && *solution.sites != instance.site_count()) {
    warnings.push_back(fmt::format("{} is for {}, but is judged with {}", solution.name,
                                   counted(*solution.sites, "site"), instance.site_count()));
  }
  if (!solution.metric.empty() && solution.metric != metric) warn("metric", solution.metric, metric);
  return warnings;
}

}  // namespace nukc::io
