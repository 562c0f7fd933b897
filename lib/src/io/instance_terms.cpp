#include "frontend/instance_terms.hpp"

#include <fmt/format.h>

#include <numeric>

namespace nukc::io {

bool has_site_labels(const Instance& instance) {
  return !instance.model().site_labels.empty() ||
         (instance.has_labels() && instance.place_of_site(0) < instance.size());
}

double total_weight(const Instance& instance) {
  const std::vector<double>& weights = instance.model().weights;
  // The extra digits keep a sum of decimals from showing its rounding.
  return static_cast<double>(weights.empty() ? instance.size()
                                             : std::accumulate(weights.begin(), weights.end(), 0.0L));
}

Budget budget_of(const Instance& instance) {
  const Model& model = instance.model();
  Budget budget{.outliers = model.weights.empty() ? std::to_string(instance.outliers())
                                                  : fmt::format("{}", model.outliers)};
  if (model.objective) budget.dilation = fmt::format("{}", model.objective->dilation);
  if (model.objective && !model.objective->ball_class) budget.outliers = "min";
  for (std::size_t i = 0; i < instance.classes().size(); ++i) {
    const auto [radius, count] = instance.classes()[i];
    const char* const comma = i > 0 ? "," : "";
    budget.radii += fmt::format("{}{}", comma, radius);
    const bool is_least = model.objective && model.objective->ball_class == i;
    budget.counts += fmt::format("{}{}", comma, is_least ? "min" : std::to_string(count));
  }
  return budget;
}

}  // namespace nukc::io
