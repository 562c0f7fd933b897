#include "lp/ellipsoid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "util/vectorized.hpp"

namespace nukc {
namespace {

/// Replaces row by scale·row + change·(row·direction)·direction, and returns row·direction.
NUKC_VECTORIZED double stretch_row(double* row, const double* direction, std::size_t size, double scale,
                                   double change) {
  constexpr std::size_t kLanes = 8;
  double lanes[kLanes] = {};
  std::size_t j = 0;
  for (; j + kLanes <= size; j += kLanes) {
#pragma GCC unroll 1
    for (std::size_t lane = 0; lane < kLanes; ++lane) lanes[lane] += row[j + lane] * direction[j + lane];
  }
  double along = 0;
  for (; j < size; ++j) along += row[j] * direction[j];
  for (const double lane : lanes) along += lane;
  for (j = 0; j < size; ++j) row[j] = scale * row[j] + change * along * direction[j];
  return along;
}

}  // namespace

Ellipsoid::Ellipsoid(std::size_t dimension)
    : dimension_(dimension), center_(dimension, 0.5), factor_(dimension * dimension), direction_(dimension) {
  // A little more than the cube, whose corners are the solutions.
  const double radius = 0.51 * std::sqrt(static_cast<double>(dimension));
  for (std::size_t i = 0; i < dimension; ++i) factor_[i * dimension + i] = radius;
  log_determinant_ = static_cast<double>(dimension) * std::log(radius);
}

bool Ellipsoid::cut(const Row& row, double limit) {
  double excess = -limit;
  std::ranges::fill(direction_, 0);
  for (const auto& [variable, coefficient] : row) {
    excess += coefficient * center_[variable];
    const double* source = &factor_[variable * dimension_];
    for (std::size_t j = 0; j < dimension_; ++j) direction_[j] += coefficient * source[j];
  }
  const double width =
      std::sqrt(std::inner_product(direction_.begin(), direction_.end(), direction_.begin(), 0.0));
  if (excess >= width) return false;
  for (double& value : direction_) value /= width;

  const auto d = static_cast<double>(dimension_);
  const double depth = std::max(0.0, excess / width);
  const double shift = (1 + d * depth) / (d + 1);
  const double along = d * (1 - depth) / (d + 1);
  const double across = dimension_ == 1 ? along : d * std::sqrt((1 - depth * depth) / (d * d - 1));
  for (std::size_t i = 0; i < dimension_; ++i) {
    center_[i] -=
        shift * stretch_row(&factor_[i * dimension_], direction_.data(), dimension_, across, along - across);
  }
  log_determinant_ += std::log(along) + (d - 1) * std::log(across);
  return true;
}

bool Ellipsoid::is_smaller_than_ball(double radius) const {
  return log_determinant_ < static_cast<double>(dimension_) * std::log(radius);
}

}  // namespace nukc
