#pragma once

#include <cmath>
#include <vector>

#include "metric/space.hpp"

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

  [[nodiscard]] double key_to_distance(double key) const {
    if (norm_ == Norm::euclidean) return std::sqrt(key);
    return sphere_radius_ > 0 ? arc(key) : key;
  }

  /// The largest key whose distance is at most `radius`.
  [[nodiscard]] double key_limit(double radius) const;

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
  double sphere_radius_ = 0;
  const double* embedded_ = nullptr;
};

}  // namespace nukc
