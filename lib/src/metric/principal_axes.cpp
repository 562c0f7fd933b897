#include "metric/principal_axes.hpp"

#include "util/memory.hpp"
#include "util/random.hpp"
#include "util/vectorized.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// One number for each principal axis.
using Loadings = std::array<float, kPrincipalAxes>;

NUKC_VECTORIZED Loadings project(const float* probe, std::span<const Loadings> axes) {
  Loadings sums{};
  for (std::size_t i = 0; i < axes.size(); ++i) {
#pragma GCC unroll 1
    for (std::size_t j = 0; j < kPrincipalAxes; ++j) sums[j] += probe[i] * axes[i][j];
  }
  return sums;
}

NUKC_VECTORIZED void add_outer_product(const float* probe, Loadings weights, std::span<Loadings> axes) {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const float value = probe[i];
#pragma GCC unroll 1
    for (std::size_t j = 0; j < kPrincipalAxes; ++j) axes[i][j] += value * weights[j];
  }
}

/// Gram and Schmidt. An axis that depends on those before it may become zero.
void orthonormalize(std::span<Loadings> axes) {
  for (std::size_t j = 0; j < kPrincipalAxes; ++j) {
    double square = 0;
    for (const Loadings& row : axes) square += double{row[j]} * row[j];
    const double factor = square > 0 ? 1 / std::sqrt(square) : 0;
    Loadings overlaps{};
    for (Loadings& row : axes) {
      row[j] = static_cast<float>(row[j] * factor);
      for (std::size_t k = j + 1; k < kPrincipalAxes; ++k) overlaps[k] += row[j] * row[k];
    }
    for (Loadings& row : axes) {
      for (std::size_t k = j + 1; k < kPrincipalAxes; ++k) row[k] -= overlaps[k] * row[j];
    }
  }
}

/// Subspace iteration from a random start. The difference of two random points has twice the covariance, and
/// needs no mean.
std::vector<Loadings> principal_axes(const RoughFrame& frame, std::span<const Index> points) {
  // Enough to find the few axes that stand out. The others matter little.
  constexpr int kRounds = 3;
  const std::size_t pairs = std::clamp<std::size_t>(points.size() / 16, 32, 512);
  const std::size_t dimension = frame.space().dimension();
  Random random(1);
  std::vector<Loadings> axes(dimension);
  for (Loadings& row : axes) {
    for (float& value : row) value = static_cast<float>(random.uniform(-1, 1));
  }
  std::vector<float> difference(dimension);
  std::vector<float> other(dimension);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<Loadings> next(dimension);
    for (std::size_t pair = 0; pair < pairs; ++pair) {
      frame.convert(points[random.below(points.size())], difference.data());
      frame.convert(points[random.below(points.size())], other.data());
      for (std::size_t i = 0; i < dimension; ++i) difference[i] -= other[i];
      add_outer_product(difference.data(), project(difference.data(), axes), next);
    }
    orthonormalize(next);
    axes = std::move(next);
  }
  work_done += kRounds * dimension * (2 * pairs + 200);
  return axes;
}

}  // namespace

std::vector<float> principal_coordinates(const RoughFrame& frame, std::span<const Index> points) {
  const std::vector<Loadings> axes = principal_axes(frame, points);
  std::vector<float> coordinates;
  reserve_large(coordinates, points.size() * kPrincipalAxes);
  std::vector<float> probe(axes.size());
  for (const Index point : points) {
    frame.convert(point, probe.data());
    const Loadings projected = project(probe.data(), axes);
    coordinates.insert(coordinates.end(), projected.begin(), projected.end());
  }
  work_done += points.size() * axes.size();
  return coordinates;
}

}  // namespace nukc
