#include "cli/own_setting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/solve_options.hpp"
#include "io/instance_terms.hpp"
#include "io/reading.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"

namespace nukc::cli {
namespace {

/// Whether the solution states a list of numbers, and another one than `actual`.
bool claims_other(const std::string& claimed, const std::string& actual) {
  const auto number = [](std::string_view text) { return io::to_number(text); };
  return !claimed.empty() &&
         !std::ranges::equal(io::split_list(claimed), io::split_list(actual), {}, number, number);
}

/// None if the options do not fit the data.
std::optional<Instance> instance_under(const po::variables_map& values, const io::Dataset& data) {
  io::Dataset unlabeled{.metric = data.metric, .budget = data.budget, .model = data.model};
  try {
    return io::make_instance(unlabeled, input_options(values));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The solution's outliers as a number, where it gives a percentage.
std::string claimed_outliers(const io::SolutionFile& solution, const Instance& instance) {
  const std::string& claimed = solution.budget.outliers;
  if (!claimed.ends_with('%')) return claimed;
  try {
    return instance.model().weights.empty()
               ? std::to_string(io::parse_outliers(claimed, instance.size()))
               : fmt::format("{}", io::parse_outlier_weight(claimed, io::total_weight(instance)));
  } catch (const InputError&) {
    return claimed;
  }
}

/// Costs and one-way distances have sites of their own.
const char* option_behind_sites(const io::SolutionFile& solution) {
  if (solution.metric == "one-way") return "--direction";
  return solution.metric == "costs" ? "--format costs or --direction" : "--sites";
}

/// The options that the solution was made with and the data lacks.
std::vector<std::string> missing_inputs(const io::SolutionFile& solution, const Model& model) {
  std::vector<std::string> missing;
  if (solution.sites && model.sites.empty()) missing.emplace_back(option_behind_sites(solution));
  if (solution.has_weights && model.weights.empty()) missing.emplace_back("--weights");
  if (solution.has_fixed && model.fixed.empty()) missing.emplace_back("--fixed");
  return missing;
}

bool names_a_norm(const std::string& name) {
  try {
    io::parse_norm(name);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// False if there is no `text` to set it to.
bool set_option(po::variables_map& values, const std::string& name, const std::string& text) {
  if (!text.empty()) values.insert_or_assign(name, po::variable_value(text, false));
  return !text.empty();
}

/// Whether it has changed `values`.
bool adopt_metric(const std::string& claimed, const io::Dataset& data, po::variables_map& values) {
  if (claimed.empty() || io::lower_case(claimed) == io::lower_case(data.metric_name)) return false;
  if (names_a_norm(claimed)) {
    const bool has_coordinates = data.metric->dimension() > 0 || data.sketch;
    return has_coordinates && set_option(values, "metric", claimed);
  }
  if (claimed == "closure") {
    values.erase("metric");
    values.erase("assume-metric");
    return values.try_emplace("metric-closure").second;
  }
  // Any other name is that of a file's own distances, such as TSPLIB's.
  return values.erase("metric") + values.erase("metric-closure") > 0;
}

}  // namespace

void borrow_budget(const io::SolutionFile& solution, const ReadOptions& options, io::Dataset& data) {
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
  if (counts.empty() || io::split_list(counts).size() == io::split_list(solution.budget.radii).size()) {
    borrow("radii", options.radii, data.budget.radii, solution.budget.radii);
  }
  borrow("counts", options.counts, data.budget.counts, solution.budget.counts);
  borrow("outliers", options.outliers + options.cover, data.budget.outliers, solution.budget.outliers);
  const std::string& outliers = options.outliers.empty() ? data.budget.outliers : options.outliers;
  if (io::is_min(outliers) || std::ranges::any_of(io::split_list(counts), io::is_min)) {
    borrow("dilation", options.dilation, data.budget.dilation, solution.budget.dilation);
  }
  if (const auto missing = missing_inputs(solution, data.model); !missing.empty()) {
    data.warnings.push_back(
        fmt::format("{} was made with {}, but is judged without", solution.name, io::listed(missing)));
  }
  if (!borrowed.empty()) {
    data.notes.push_back(fmt::format("{}: judged by its own {}", solution.name, io::listed(borrowed)));
  }
}

void compare_setting(const io::SolutionFile& solution, const Instance& instance, const std::string& metric) {
  const auto warn = [&](const char* name, const std::string& claimed, const std::string& actual) {
    fmt::print(stderr, "warning: {} is for {} {}, but is judged by {} {}\n", solution.name, name,
               io::printable(claimed), name, actual);
  };
  const io::Budget& claimed = solution.budget;
  const io::Budget actual = io::budget_of(instance);
  if (claims_other(claimed.radii, actual.radii)) warn("radii", claimed.radii, actual.radii);
  if (claims_other(claimed.counts, actual.counts)) warn("counts", claimed.counts, actual.counts);
  if (claims_other(claimed_outliers(solution, instance), actual.outliers)) {
    warn("outliers", claimed.outliers, actual.outliers);
  }
  if (!actual.dilation.empty() && claims_other(claimed.dilation, actual.dilation)) {
    warn("dilation", claimed.dilation, actual.dilation);
  }
  if (solution.sites && !instance.model().sites.empty() && *solution.sites != instance.site_count()) {
    fmt::print(stderr, "warning: {} is for {}, but is judged with {}\n", solution.name,
               io::counted(*solution.sites, "site"), instance.site_count());
  }
  if (!solution.metric.empty() && solution.metric != metric) warn("metric", solution.metric, metric);
}

std::optional<po::variables_map> with_own_setting(const io::SolutionFile& solution, const io::Dataset& data,
                                                  po::variables_map values) {
  const io::Budget& claimed = solution.budget;
  if (!missing_inputs(solution, data.model).empty()) return std::nullopt;
  const std::optional<Instance> instance = instance_under(values, data);
  const io::Budget actual = instance ? io::budget_of(*instance) : io::Budget();
  bool has_changed = adopt_metric(solution.metric, data, values);
  // Radii and counts go together, since either option alone can change what the other defaults to.
  if (claims_other(claimed.radii, actual.radii) || claims_other(claimed.counts, actual.counts)) {
    set_option(values, "radii", claimed.radii);
    set_option(values, "counts", claimed.counts);
    has_changed = true;
  }
  if (claims_other(instance ? claimed_outliers(solution, *instance) : claimed.outliers, actual.outliers)) {
    values.erase("cover");
    set_option(values, "outliers", claimed.outliers);
    has_changed = true;
  }
  if (claims_other(claimed.dilation, actual.dilation)) {
    has_changed = set_option(values, "dilation", claimed.dilation);
  }
  if (has_changed && !solution.objective && !claimed.counts.empty()) values.erase("dilation");
  if (!has_changed || !instance_under(values, data)) return std::nullopt;
  return values;
}

}  // namespace nukc::cli
