#pragma once

#include <optional>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc {

/// Advice from the algorithms' quick search, which spares the verifier most of its own. The verifier measures
/// each center that it is offered, so wrong advice costs time and changes no verdict.
struct Guesses {
  /// For each point, a position in the list of centers.
  std::vector<Index> centers;

  /// All points, with those first that seem to be outliers or to set the dilation.
  std::vector<Index> order;
};

/// None where the verifier's own searches are as quick. Unless `nearest`, a point that is served well may get
/// any center that does so.
std::optional<Guesses> guess_centers(const Instance& instance, const std::vector<Center>& centers,
                                     bool nearest);

}  // namespace nukc
