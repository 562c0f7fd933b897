// Centers with what the verifier has measured, which the summary, the assignments and the plot all show.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nukc/solve.hpp"
#include "nukc/verify.hpp"

namespace nukc::output {

/// Centers that the verifier has measured at a finite dilation.
struct Placement {
  static Placement of(const Instance& instance, const Result& result, std::string metric);
  static Placement of(const Instance& instance, const std::vector<Center>& centers, const Verification& found,
                      std::string metric);

  const Instance& instance;
  const std::vector<Center>& centers;
  double dilation = 0;
  std::size_t covered = 0;

  /// Without weights, numbers of points.
  double covered_weight = 0;
  double outlier_weight = 0;

  /// On value().
  std::optional<double> lower_bound;
  std::string metric;

  /// The centers above the counts. With any, the value has no gap to the bound, and may be below it.
  std::size_t extra_balls = 0;

  /// What was to be least: the dilation, a count, or the outliers.
  [[nodiscard]] double value() const;

  /// The actual radius of a class.
  [[nodiscard]] double radius(std::size_t ball_class) const {
    return instance.classes()[ball_class].radius * dilation;
  }

  /// Such as "2 of 3 balls", "4 balls, 1 extra", or "7 balls" where the count is to be least.
  [[nodiscard]] std::string balls_used(std::size_t ball_class) const;

  /// Such as "5 allowed"; empty where the outliers are to be least.
  [[nodiscard]] std::string outliers_allowed() const;

  /// " km" for distances on the globe; otherwise empty.
  [[nodiscard]] std::string_view unit() const {
    return metric == "haversine" || metric == "GEO" ? " km" : "";
  }
};

/// To `digits` significant digits, with an exponent only where the number is very large or small.
std::string figure(double value, int digits = 6);

/// How far the value lies above the bound, as a percentage of the bound, rounded up.
std::string gap_text(double value, double lower_bound);

/// A value of what the instance asks to be least, as "dilation 2.5", "7 balls" or "outliers of weight 80".
std::string value_text(const Instance& instance, double value);

/// One row for each point.
std::string assignments_csv(const Placement& placement, const std::vector<Assignment>& assigned);

}  // namespace nukc::output
