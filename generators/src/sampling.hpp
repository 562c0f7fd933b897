// Random draws that give the same bits on every platform. They use only operations that IEEE 754 rounds
// exactly (+, -, *, /, sqrt), since the log and cos of two math libraries may differ in the last bit.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "nukc/metric.hpp"
#include "util/random.hpp"

namespace nukc::generators {

/// The natural logarithm of a positive number, to a few units in the last place.
double portable_log(double value);

/// A standard normal value, by Marsaglia's polar method.
double normal(Random& random);

double euclidean_length(std::span<const double> vector);

/// Fills `point` with a uniform point on the unit sphere, or in the unit ball.
void on_unit_sphere(std::span<double> point, Random& random);
void in_unit_ball(std::span<double> point, Random& random);

/// 0 … n − 1 in random order.
std::vector<Index> permutation(std::size_t n, Random& random);

/// A uniform labeled tree (Aldous, 1990), with whole lengths from 1 to `max_length`.
std::vector<Edge> uniform_tree(std::size_t n, std::size_t max_length, Random& random);

}  // namespace nukc::generators
