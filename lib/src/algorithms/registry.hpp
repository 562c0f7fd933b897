#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "algorithms/free_rounding.hpp"
#include "core/probe.hpp"
#include "frontend/factors.hpp"

namespace nukc {

/// An algorithm with its descriptor, which feeds the help, the docs' table and the tests.
struct Algorithm {
  AlgorithmInfo info;

  /// Empty for an algorithm that is no search over probes.
  Probe probe;

  /// The probe's factor for a problem's radii, at most info.factor.
  std::function<double(const Problem&)> factor_for;

  /// Takes the problem of a Task, with at least one class.
  std::function<Answer(const Problem&, Context&)> run;

  /// The largest factor over all radii, if one is derived. Empty for the solver's algorithms and the
  /// baselines, which take every instance.
  std::function<std::optional<double>(FactorSetting)> worst_for;

  /// For use inside another probe: its centers have not yet moved to sites, and it takes the weights as they
  /// are. `exact` and `greedy-cover` have one too.
  Probe bare_probe;

  /// The same with the loss of a net; none for a heuristic.
  [[nodiscard]] std::optional<double> worst_factor(FactorSetting setting, std::optional<double> net) const;

  [[nodiscard]] std::size_t most_classes(bool outliers) const {
    return outliers ? info.max_classes_with_outliers : info.max_classes;
  }
};

const std::vector<Algorithm>& registry();

/// Throws InputError with the nearest name.
const Algorithm& find_algorithm(std::string_view name);

/// The same, where `compress` gets the inner algorithm of the options.
const Algorithm& algorithm_for(const SolveOptions& options);

/// Bisects with a probe, and heeds the options for a net and for tightening.
Answer search_with_options(const Problem& problem, const Probe& probe,
                           const std::function<double(const Problem&)>& factor_for, RoundingKind rounding,
                           Context& context);

}  // namespace nukc
