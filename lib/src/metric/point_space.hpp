#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "metric/space.hpp"
#include "util/work.hpp"

namespace nukc {

/// Distances computed on demand from coordinates.
class PointSpace final : public Space {
 public:
  PointSpace(std::vector<double> coordinates, std::size_t dimension, Norm norm);

  [[nodiscard]] Norm norm() const { return norm_; }

  /// The points as they were given.
  [[nodiscard]] std::size_t given_dimension() const { return given_dimension_; }
  [[nodiscard]] std::span<const double> given() const { return given_; }

  /// The points between which keys are taken: as given, or unit vectors for the two spherical distances.
  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] const double* at(Index point) const { return embedded_ + point * dimension_; }
  [[nodiscard]] bool is_spherical() const { return sphere_radius_ > 0; }

  /// No coordinate of at() is larger in magnitude.
  [[nodiscard]] double largest_coordinate() const { return largest_coordinate_; }

  /// Starts to fetch a point from memory. The processor follows a long one by itself.
  void prefetch(Index point) const {
    constexpr std::size_t kPerLine = 8;
    const std::size_t count = std::min(dimension_, 8 * kPerLine);
    for (std::size_t i = 0; i < count; i += kPerLine) __builtin_prefetch(at(point) + i);
    __builtin_prefetch(at(point) + count - 1);
  }

  [[nodiscard]] double key_to_distance(double key) const {
    if (norm_ == Norm::euclidean) return std::sqrt(key);
    return is_spherical() ? arc(key) : key;
  }

  /// The largest key whose distance is at most `radius`.
  [[nodiscard]] double key_limit(double radius) const;

  /// The norm of the difference between two points of at() that lie `distance` apart, up to rounding.
  [[nodiscard]] double chord(double distance) const {
    if (!is_spherical()) return distance;
    return 2 * std::sin(std::min(distance / sphere_radius_, std::numbers::pi) / 2);
  }

  /// distance(), which also counts as work.
  [[nodiscard]] double counted_distance(Index from, Index to) const {
    work_done += 12 + dimension_ / 3;
    return distance(from, to);
  }

  [[nodiscard]] double distance(Index from, Index to) const override;
  void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const override;
  [[nodiscard]] std::unique_ptr<BallIndex> index(std::span<const Index> points) const override;

 private:
  [[nodiscard]] double arc(double squared_chord) const;

  std::vector<double> given_;
  std::vector<double> unit_vectors_;
  std::size_t given_dimension_;
  std::size_t dimension_;
  Norm norm_;
  double largest_coordinate_;
  double sphere_radius_ = 0;
  const double* embedded_ = nullptr;
};

}  // namespace nukc
