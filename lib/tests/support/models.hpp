#pragma once

// Instances with weights, sites, fixed centers, costs and objectives, and their optima by enumeration.

#include "nukc/instance.hpp"
#include "util/random.hpp"

namespace nukc::test {

/// The parts of a model, as bits.
enum Feature : std::uint8_t { kWeights = 1, kSites = 2, kFixed = 4, kOutliers = 8, kTwoSides = 16 };
inline constexpr unsigned kAllFeatures = 32;

/// Whole, decimal, huge and very unequal weights, and some of 0.
std::vector<double> random_weights(std::size_t points, Random& random);

/// With up to 12 points.
Instance random_model(unsigned features, std::vector<BallClass> classes, Random& random);

/// The same instance, at a dilation where a ball just reaches a point, with another objective.
Instance with_objective(const Instance& instance, bool counts, Random& random);

/// The least dilation, count or outlier weight, from Metric::distance alone; infinite if there is none.
double least_value(const Instance& instance);

}  // namespace nukc::test
