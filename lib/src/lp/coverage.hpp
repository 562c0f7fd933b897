#pragma once

#include <algorithm>
#include <vector>

#include "core/problem.hpp"

namespace nukc {

/// Fractional coverages cov_i(v), by class and client.
struct Coverage {
  std::vector<std::vector<double>> by_class;

  /// cov(v), the sum over the classes.
  [[nodiscard]] std::vector<double> total() const {
    std::vector<double> sum = by_class.front();
    for (std::size_t i = 1; i < by_class.size(); ++i) {
      for (std::size_t client = 0; client < sum.size(); ++client) sum[client] += by_class[i][client];
    }
    return sum;
  }
};

/// A linear inequality on coverages that every solution of its problem obeys. A solution has cov_i(v) = 1 for
/// the first class that covers v.
struct Cut {
  struct Term {
    Index client;
    std::size_t ball_class;
    Weight coefficient;

    friend auto operator<=>(const Term&, const Term&) = default;
  };

  std::vector<Term> terms;
  Weight limit = 0;

  /// Whether it asks for coverage, by negative coefficients. Any other has none.
  [[nodiscard]] bool is_demand() const { return !terms.empty() && terms.front().coefficient < 0; }

  /// By how much `coverage` breaks it.
  [[nodiscard]] double excess(const Coverage& coverage) const {
    double sum = -static_cast<double>(limit);
    for (const auto [client, ball_class, coefficient] : terms) {
      sum += coefficient * coverage.by_class[ball_class][client];
    }
    return sum;
  }

  friend auto operator<=>(const Cut&, const Cut&) = default;
};

/// An LP refutes only if it stays this far below the required weight.
inline constexpr double kRefutationMargin = 1e-6;

/// The ε by which coverages may break an inequality: above the LP solver's tolerance, and so small that it
/// costs far less than one unit of weight.
inline double coverage_tolerance(const Problem& problem) {
  return std::min(1e-4, 0.02 / static_cast<double>(problem.clients.total() + 1));
}

}  // namespace nukc
