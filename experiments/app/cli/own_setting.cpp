#include "cli/own_setting.hpp"

#include "cli/solve_options.hpp"
#include "frontend/dataset.hpp"
#include "frontend/instance_terms.hpp"
#include "nukc/error.hpp"
#include "solution/setting.hpp"
#include "util/text.hpp"

namespace nukc::cli {
namespace {

/// None if the options do not fit the data.
std::optional<Instance> instance_under(const po::variables_map& values, const io::Dataset& data) {
  io::Dataset unlabeled{.metric = data.metric, .budget = data.budget, .model = data.model};
  try {
    return io::make_instance(unlabeled, input_options(values));
  } catch (const InputError&) {
    return std::nullopt;
  }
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

std::optional<po::variables_map> with_own_setting(const io::SolutionFile& solution, const io::Dataset& data,
                                                  po::variables_map values) {
  const io::Budget& claimed = solution.budget;
  if (!io::missing_inputs(solution, data.model).empty()) return std::nullopt;
  const std::optional<Instance> instance = instance_under(values, data);
  const io::Budget actual = instance ? io::budget_of(*instance) : io::Budget();
  bool has_changed = adopt_metric(solution.metric, data, values);
  // Radii and counts go together, since either option alone can change what the other defaults to.
  if (io::claims_other(claimed.radii, actual.radii) || io::claims_other(claimed.counts, actual.counts)) {
    set_option(values, "radii", claimed.radii);
    set_option(values, "counts", claimed.counts);
    has_changed = true;
  }
  if (io::claims_other(instance ? io::claimed_outliers(solution, *instance) : claimed.outliers,
                       actual.outliers)) {
    values.erase("cover");
    set_option(values, "outliers", claimed.outliers);
    has_changed = true;
  }
  if (io::claims_other(claimed.dilation, actual.dilation)) {
    has_changed = set_option(values, "dilation", claimed.dilation);
  }
  if (has_changed && !solution.objective && !claimed.counts.empty()) values.erase("dilation");
  if (!has_changed || !instance_under(values, data)) return std::nullopt;
  return values;
}

}  // namespace nukc::cli
