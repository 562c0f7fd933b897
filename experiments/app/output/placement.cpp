#include "output/placement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "frontend/instance_terms.hpp"
#include "util/csv_field.hpp"
#include "util/text.hpp"

namespace nukc::output {

Placement Placement::of(const Instance& instance, const Result& result, std::string metric) {
  const bool found_outliers = result.minimum && !instance.model().objective->ball_class;
  return {instance,
          result.centers,
          result.dilation,
          result.covered,
          result.covered_weight,
          found_outliers ? result.minimum->value
                         : std::max(0.0, io::total_weight(instance) - result.covered_weight),
          result.minimum ? result.minimum->bound : result.lower_bound,
          std::move(metric),
          result.extra_balls};
}

Placement Placement::of(const Instance& instance, const std::vector<Center>& centers,
                        const Verification& found, std::string metric) {
  return {instance,
          centers,
          found.dilation,
          found.covered,
          found.covered_weight,
          found.outlier_weight,
          std::nullopt,
          std::move(metric),
          found.extra_balls};
}

double Placement::value() const {
  const std::optional<Objective>& objective = instance.model().objective;
  if (!objective) return dilation;
  if (!objective->ball_class) return outlier_weight;
  return static_cast<double>(std::ranges::count(centers, *objective->ball_class, &Center::ball_class));
}

std::string Placement::balls_used(std::size_t ball_class) const {
  const std::size_t used = std::ranges::count(centers, ball_class, &Center::ball_class);
  const std::size_t count = instance.classes()[ball_class].count;
  const std::optional<Objective>& objective = instance.model().objective;
  if (objective && objective->ball_class == ball_class) return io::counted(used, "ball");
  return used > count ? fmt::format("{}, {} extra", io::counted(used, "ball"), used - count)
                      : fmt::format("{} of {}", used, io::counted(count, "ball"));
}

std::string Placement::outliers_allowed() const {
  const Model& model = instance.model();
  if (model.objective && !model.objective->ball_class) return "";
  return (model.weights.empty() ? std::to_string(instance.outliers()) : figure(model.outliers, 7)) +
         " allowed";
}

std::string figure(double value, int digits) {
  const double size = std::abs(value);
  return size >= std::pow(10, digits - 1) && size < 1e15 ? fmt::format("{:.0f}", value)
                                                         : fmt::format("{:.{}g}", value, digits);
}

std::string gap_text(double value, double lower_bound) {
  if (value <= lower_bound) return "0%";
  if (lower_bound == 0) return "unbounded";
  return fmt::format("{:.2f}%", std::ceil((value / lower_bound - 1) * 1e4 - 1e-6) / 100 + 0.0);
}

std::string value_text(const Instance& instance, double value) {
  const Model& model = instance.model();
  if (!model.objective) return "dilation " + figure(value);
  if (!model.objective->ball_class && !model.weights.empty()) return "outliers of weight " + figure(value);
  return io::counted(static_cast<std::size_t>(value), model.objective->ball_class ? "ball" : "outlier");
}

std::string assignments_csv(const Placement& placement, const std::vector<Assignment>& assigned) {
  const Instance& instance = placement.instance;
  const Model& model = instance.model();
  const auto fields = [](std::size_t position, const std::string& label, const Center& center) {
    return fmt::format("{},{},{}", position, io::csv_field(label), center.ball_class);
  };
  std::vector<std::string> chosen;
  chosen.reserve(placement.centers.size());
  for (const Center& center : placement.centers) {
    chosen.push_back(fields(center.point, instance.site_label(center.point), center));
  }
  std::vector<std::string> fixed(model.fixed.size());
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    fixed[i] = fields(i, instance.fixed_label(i), model.fixed[i]);
  }

  std::string csv = fmt::format("point,label,center,center_label,class,distance,outlier{}{}\n",
                                fixed.empty() ? "" : ",fixed", model.weights.empty() ? "" : ",weight");
  for (Index point = 0; point < assigned.size(); ++point) {
    const Assignment& to = assigned[point];
    csv += fmt::format("{},{},", point, io::csv_field(instance.label(point)));
    csv += to.outlier ? ",,,,true"
                      : fmt::format("{},{},false", (to.fixed ? fixed : chosen)[*to.center], to.distance);
    if (!fixed.empty()) csv += to.outlier ? "," : fmt::format(",{}", to.fixed);
    if (!model.weights.empty()) csv += fmt::format(",{}", model.weights[point]);
    csv += '\n';
  }
  return csv;
}

}  // namespace nukc::output
