#pragma once

#include "core/problem.hpp"
#include "util/random.hpp"

namespace nukc::test {

/// Uniform in the unit cube.
Metric random_points(std::size_t size, std::size_t dimension, Random& random, Norm norm = Norm::euclidean);

/// Connected, with lengths whose sums are rounded.
Metric random_graph(std::size_t size, Random& random);

/// Groups far apart, made of clusters of near points. The LP can gain from opening halves, as it seldom does
/// elsewhere.
Metric nested_clusters(std::size_t size, Random& random);

/// One of many kinds: with ties, copies, very unequal scales or several components.
Metric any_metric(std::size_t size, Random& random);

/// Symmetric, with no regard for the triangle inequality.
Metric random_dissimilarity(std::size_t size, Random& random);

/// Every kind of index: trees of each dimension and norm, scans, and graphs with and without remembered rows.
std::vector<Metric> metrics_of_every_kind(Random& random);

/// On 50 points of `metric` or fewer: up to 20 weighted clients, two classes with sites of their own, and
/// perhaps outliers.
Problem random_problem(const Metric& metric, Random& random);

/// The same, where one in three has two fixed balls.
Problem random_problem_with_fixed(const Metric& metric, Random& random);

/// Up to three balls in each class, in no order. The radii's ratios include 1, infinity and the worst cases
/// of `sharp`.
std::vector<BallClass> random_classes(std::size_t classes, Random& random);

}  // namespace nukc::test
