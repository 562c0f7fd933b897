#include "output/result_json.hpp"

#include <fmt/format.h>

#include "frontend/instance_terms.hpp"
#include "frontend/solution_file.hpp"
#include "util/json_text.hpp"
#include "util/numbers.hpp"
#include "util/values.hpp"

namespace nukc::output {

using io::json_array;
using io::json_number;
using io::json_string;

namespace {

std::string center_json(std::size_t position, std::string_view label, std::size_t ball_class) {
  return fmt::format(R"({{"point": {}, "label": {}, "class": {}}})", position, json_string(label),
                     ball_class);
}

/// The members that only a result for fixed centers, weights or an objective has, each after a comma.
std::string model_results_json(const Instance& instance, const Result& result) {
  const Model& model = instance.model();
  std::string json;
  if (model.objective) {
    json += fmt::format(R"(, "{}": {})", model.objective->ball_class ? "count_bound" : "outlier_bound",
                        result.minimum ? json_number(result.minimum->bound) : "null");
  }
  if (!model.weights.empty()) json += R"(, "covered_weight": )" + json_number(result.covered_weight);
  if (!model.fixed.empty()) {
    std::size_t position = 0;
    json += R"(, "fixed": )" + json_array(model.fixed, [&](const Center& center) {
              const std::size_t own = position++;
              return center_json(own, instance.fixed_label(own), center.ball_class);
            });
  }
  return json;
}

}  // namespace

std::string setting_json(const Instance& instance, std::string_view metric, std::optional<double> minimum) {
  const Model& model = instance.model();
  const std::string found = json_number(minimum.value_or(kInfinity));
  const auto numbers = [&](const std::string& list) {
    return json_array(io::split_list(list),
                      [&](std::string_view item) { return item == "min" ? found : std::string(item); });
  };
  const io::Budget budget = io::budget_of(instance);
  std::string more = model.sites.empty() ? "" : fmt::format(R"(, "sites": {})", instance.site_count());
  if (const std::optional<Objective>& objective = model.objective) {
    more += fmt::format(R"(, "objective": {{"dilation": {}, "class": {}}})", json_number(objective->dilation),
                        objective->ball_class ? std::to_string(*objective->ball_class) : "null");
  }
  return fmt::format(
      R"("format_version": {}, "radii": {}, "counts": {}, "outliers": {}, "metric": {}, "points": {}{})",
      io::solution_format_version(instance), numbers(budget.radii), numbers(budget.counts),
      budget.outliers == "min" ? found : budget.outliers,
      json_string(metric.empty() ? instance.metric().name() : metric), instance.size(), more);
}

std::string result_json(const Instance& instance, std::string_view algorithm, const Result& result,
                        std::string_view metric) {
  const std::string centers = json_array(result.centers, [&](const Center& center) {
    return center_json(center.point, instance.site_label(center.point), center.ball_class);
  });
  std::string stats;
  for (const auto& [name, count] : result.stats) {
    stats += fmt::format("{}{}: {}", stats.empty() ? "" : ", ", json_string(name), count);
  }
  return fmt::format(
      R"({{{}, "status": "{}", "algorithm": {}, )"
      R"("dilation": {}, "lower_bound": {}, "guarantee": {}, "covered": {}, "seconds": {}, )"
      R"("cut_short": {}, "message": {}, "extra_balls": {}{}, "centers": {}, "stats": {{{}}}}})"
      "\n",
      setting_json(instance, metric, result.minimum ? std::optional(result.minimum->value) : std::nullopt),
      to_string(result.status), json_string(algorithm), json_number(result.dilation),
      json_number(result.lower_bound), result.guarantee ? json_number(*result.guarantee) : "null",
      result.covered, json_number(result.seconds), result.cut_short, json_string(result.message),
      result.extra_balls, model_results_json(instance, result), centers, stats);
}

}  // namespace nukc::output
