#include "hunt/shrink.hpp"

#include <algorithm>
#include <cmath>

namespace nukc::generators {
namespace {

/// An instance as plain numbers: coordinates, or with a dimension of 0 a matrix.
struct Figures {
  std::size_t dimension = 0;
  std::vector<std::vector<double>> rows;
  std::vector<BallClass> classes;
  std::size_t outliers = 0;

  /// The first point becomes the origin.
  explicit Figures(const Instance& instance)
      : dimension(instance.metric().dimension()), classes(instance.classes()), outliers(instance.outliers()) {
    const auto coordinates = instance.metric().coordinates();
    for (Index point = 0; point < instance.size(); ++point) {
      rows.push_back(dimension == 0 ? instance.metric().distances_from(point) : std::vector<double>());
      for (std::size_t axis = 0; axis < dimension; ++axis) {
        rows.back().push_back(coordinates[point * dimension + axis] - coordinates[axis]);
      }
    }
  }

  [[nodiscard]] Instance instance() const {
    std::vector<double> values;
    for (const auto& row : rows) values.insert(values.end(), row.begin(), row.end());
    return {dimension == 0 ? Metric::from_matrix(values).closure() : Metric::from_points(values, dimension),
            classes, outliers};
  }

  [[nodiscard]] Figures without(std::size_t point) const {
    Figures fewer = *this;
    fewer.rows.erase(fewer.rows.begin() + point);
    if (dimension > 0) return fewer;
    for (auto& row : fewer.rows) row.erase(row.begin() + point);
    return fewer;
  }

  /// In units of which the smallest radius has `parts`.
  [[nodiscard]] Figures rounded(double parts) const {
    const double smallest = std::ranges::min(classes, {}, &BallClass::radius).radius;
    const auto round = [&](double& value) {
      value = std::round(value * parts / smallest) + 0.0;
    };  // never -0
    Figures coarse = *this;
    for (auto& row : coarse.rows) std::ranges::for_each(row, round);
    for (BallClass& balls : coarse.classes) round(balls.radius);
    return coarse;
  }

  /// This, then each way to have one ball or outlier less.
  [[nodiscard]] std::vector<Figures> budgets() const {
    std::vector<Figures> all(classes.size() + 1, *this);
    for (std::size_t i = 0; i < classes.size(); ++i) {
      all[i + 1].classes[i].count -= classes[i].count > 0 ? 1 : 0;
    }
    if (outliers > 0) --all.emplace_back(*this).outliers;
    return all;
  }
};

/// Every next step, each strictly simpler. A ball or an outlier often has to go together with its points.
std::vector<Figures> simpler_figures(const Figures& figures) {
  std::vector<Figures> steps = figures.budgets();
  steps.erase(steps.begin());
  const std::size_t n = figures.rows.size();
  for (const Figures& budget : figures.budgets()) {
    for (std::size_t point = 0; point < n; ++point) steps.push_back(budget.without(point));
  }
  const double smallest = std::ranges::min(figures.classes, {}, &BallClass::radius).radius;
  for (const double parts : {1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500, 1000}) {
    if (parts < smallest) steps.push_back(figures.rounded(parts));
  }
  for (const Figures& budget : figures.budgets()) {
    for (std::size_t point = 0; point < n; ++point) {
      for (std::size_t other = 0; other < point; ++other) {
        steps.push_back(budget.without(point).without(other));
      }
    }
  }
  return steps;
}

std::optional<Finding> shrink_once(const Finding& finding, const Scope& scope, const Judge& judge) {
  for (const Figures& figures : simpler_figures(Figures(finding.instance))) {
    if (judge.expired()) break;
    if (!scope.admits(figures.rows.size(), figures.classes, figures.outliers)) continue;
    auto trial = judge(figures.instance(), finding.fault.empty() ? finding.score : 0);
    if (trial && shows_as_much(*trial, finding)) return trial;
  }
  return std::nullopt;
}

}  // namespace

bool shows_as_much(const Finding& trial, const Finding& finding) {
  if (finding.refutes_claim) return trial.refutes_claim;
  return !trial.fault.empty() || (finding.fault.empty() && trial.score >= finding.score);
}

Finding shrink(Finding finding, const Scope& scope, const Judge& judge) {
  while (auto smaller = shrink_once(finding, scope, judge)) finding = std::move(*smaller);
  return finding;
}

}  // namespace nukc::generators
