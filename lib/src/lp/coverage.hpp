#pragma once

#include <algorithm>
#include <vector>

#include "core/problem.hpp"

namespace nukc {

/// The fraction x_i(u) of a ball that an LP opens.
struct Opening {
  Center center;
  double value = 0;
};

/// Fractional coverages cov_i(v), by class and client.
struct Coverage {
  std::vector<std::vector<double>> by_class;

  /// Those above 0. The ellipsoid master has none.
  std::vector<Opening> openings;

  /// What the openings give the problem's clients. Each class fills what the larger ones leave of 1.
  static Coverage of(std::vector<Opening> openings, const Problem& problem);

  /// The sum of w(v)·cov(v).
  [[nodiscard]] double weight(const Clients& clients) const;

  /// cov(v), the sum over the classes.
  [[nodiscard]] std::vector<double> total() const;
};

/// A proposal, kept beyond its probe.
struct LpSolution {
  Problem problem;
  Coverage coverage;

  /// Tells the problem from others while the probe runs, and is never followed.
  const void* origin = nullptr;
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
inline double coverage_tolerance(const Clients& clients) {
  return std::min(1e-4, 0.02 / static_cast<double>(clients.total() + 1));
}

}  // namespace nukc
