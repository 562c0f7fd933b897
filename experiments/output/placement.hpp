// A solution as people read it: a summary, and a table of the points.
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
  const Instance& instance;
  const std::vector<Center>& centers;
  double dilation = 0;
  std::size_t covered = 0;
  std::optional<double> lower_bound;
  std::string metric;

  /// The centers above the counts. With any, the dilation has no gap to the bound, and may be below it.
  std::size_t extra_balls = 0;

  /// The actual radius of a class.
  [[nodiscard]] double radius(std::size_t ball_class) const {
    return instance.classes()[ball_class].radius * dilation;
  }

  /// Such as "2 of 3 balls", or "4 balls, 1 extra".
  [[nodiscard]] std::string balls_used(std::size_t ball_class) const;

  /// " km" for distances on the globe; otherwise empty.
  [[nodiscard]] std::string_view unit() const {
    return metric == "haversine" || metric == "GEO" ? " km" : "";
  }
};

/// To `digits` significant digits, with an exponent only where the number is very large or small.
std::string figure(double value, int digits = 6);

/// How far the dilation lies above the bound, as a percentage of the bound, rounded up.
std::string gap_text(double dilation, double lower_bound);

std::string summary_line(std::string_view name, std::string_view text);

/// The lines about the run: its status and its guarantee.
std::string result_summary(std::string_view algorithm, const Result& result);

/// The lines about the answer: the dilation, the bound, the outliers, and each class with its radius and
/// centers.
std::string placement_summary(const Placement& placement);

/// One row for each point.
std::string assignments_csv(const Placement& placement, const std::vector<Assignment>& assigned);

}  // namespace nukc::output
