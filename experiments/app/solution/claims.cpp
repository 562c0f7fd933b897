#include "solution/claims.hpp"

#include <fmt/format.h>

#include "util/numbers.hpp"

namespace nukc::io {
namespace {

std::string unless_close(std::string_view what, std::optional<double> claimed, double measured) {
  if (!claimed || !(exceeds(*claimed, measured) || exceeds(measured, *claimed))) return "";
  return fmt::format("the claimed {} {} is wrong: the centers give {}", what, *claimed, measured);
}

/// A solution that states no objective is taken to be for the instance's.
bool is_for_its_objective(const SolutionFile& solution, const Instance& instance) {
  return !solution.objective || solution.objective == instance.model().objective;
}

}  // namespace

std::optional<double> minimum_of(const Instance& instance, const Verification& found) {
  const std::optional<Objective>& objective = instance.model().objective;
  if (!objective) return std::nullopt;
  return objective->ball_class ? static_cast<double>(found.used[*objective->ball_class])
                               : found.outlier_weight;
}

std::optional<double> claimed_bound(const SolutionFile& solution, const Instance& instance) {
  const std::optional<Objective>& objective = instance.model().objective;
  if (!is_for_its_objective(solution, instance)) return std::nullopt;
  if (!objective) return solution.lower_bound;
  return objective->ball_class ? solution.count_bound : solution.outlier_bound;
}

std::string wrong_claim(const SolutionFile& solution, const Instance& instance, const Verification& found) {
  std::string fault = unless_close("dilation", solution.dilation, found.dilation);
  if (!fault.empty() || !solution.objective || !is_for_its_objective(solution, instance)) return fault;
  return unless_close(solution.objective->ball_class ? "count" : "amount of outliers", solution.minimum,
                      *minimum_of(instance, found));
}

std::string wrong_bound(const SolutionFile& solution, const Instance& instance, const Verification& found) {
  const std::optional<double> bound = claimed_bound(solution, instance);
  const double value = minimum_of(instance, found).value_or(found.dilation);
  // A bound is for the counts as given, and extra balls may go below it.
  if (!bound || found.extra_balls > 0 || !exceeds(*bound, value)) return "";
  return fmt::format("the claimed lower bound {} is wrong: the centers give {}", *bound, value);
}

}  // namespace nukc::io
