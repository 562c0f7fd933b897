#pragma once

#include <memory>
#include <vector>

#include "metric/space.hpp"

namespace nukc {

/// Distances held in a square matrix, validated and checked for the triangle inequality.
std::shared_ptr<const Space> make_matrix_space(std::vector<double> entries, AssumeMetric assume);

/// The shortest paths over a space's distances (Floyd and Warshall), as a matrix.
std::shared_ptr<const Space> metric_closure(const Space& space);

}  // namespace nukc
