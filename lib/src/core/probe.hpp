#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/context.hpp"
#include "util/numbers.hpp"

namespace nukc {

/// Centers, or nothing for a refutation: no solution covers the required weight at these radii. On distances
/// that are not a metric, nothing is a mere rejection unless the probe says otherwise.
using Verdict = std::optional<Centers>;

/// Takes a problem with its radii already scaled, and covers it with radii at most its factor larger, or
/// refutes. Anything else is an exception: see frontend/outcomes.hpp.
using Probe = std::function<Verdict(const Problem&, Context&)>;

/// What an algorithm has to show at its end, before the verifier has seen it.
struct Answer {
  std::optional<Centers> centers;

  /// On the dilation, or on the budget if the problem has one. Infinite if there is no solution.
  double lower_bound = 0;

  /// The factor proven for the radii at hand.
  std::optional<double> factor;

  /// Where the search ended with a gap between its refuted and its accepted end, their quotient.
  double search_gap = 1;

  bool cut_short = false;

  /// Why there are no centers, if neither the bound nor the clock says so.
  std::string obstacle;

  /// For each client the position of its nearest center, if known. It only makes the verifier quicker.
  std::vector<Index> owners;

  /// What `lower_bound` would be if every Unproven no were true.
  double claimed_bound = 0;

  /// What tightening starts from, after a search that has run to its end.
  struct Accepted {
    /// Of the smallest accepted probe, and the solution of its outermost LP if it had one.
    double dilation;
    std::shared_ptr<const LpSolution> lp;

    /// Of all probes together, as util/work.hpp counts it.
    std::uint64_t work;
  };
  std::optional<Accepted> accepted;
};

/// What is known of the dilation before the first probe.
struct Bracket {
  /// Certified. No probe goes below it.
  double lower_bound = 0;

  /// A dilation that is likely to be accepted.
  double start = kInfinity;

  /// By what factor the dilation falls until a probe fails.
  double step = 2;
};

/// Bisects for a refuted dilation next to an accepted one. Gives the centers of the smallest accepted probe
/// and, on a metric, the certified lower bound. `bracket` is asked only where the candidates are too many to
/// list. A probe with no `factor` is a heuristic, whose failure refutes nothing.
Answer search_dilation(const Problem& problem, const Probe& probe, std::optional<double> factor,
                       Context& context,
                       const std::function<Bracket(const Problem&, const Context&)>& bracket = {});

}  // namespace nukc
