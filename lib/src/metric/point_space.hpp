#pragma once

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>
#include <vector>

#include "metric/key_kernels.hpp"
#include "metric/space.hpp"
#include "util/work.hpp"

namespace nukc {

/// Distances computed on demand from coordinates.
class PointSpace final : public Space {
 public:
  PointSpace(std::vector<double> coordinates, std::size_t dimension, Norm norm);

  /// The same space as from doubles of the same values, in half the memory.
  PointSpace(std::vector<float> coordinates, std::size_t dimension, Norm norm);

  [[nodiscard]] Norm norm() const { return norm_; }
  [[nodiscard]] bool is_spherical() const { return norm_ == Norm::haversine || norm_ == Norm::angular; }

  /// The points as they were given. Floats are copied to doubles on the first call.
  [[nodiscard]] std::span<const double> given() const;
  [[nodiscard]] std::size_t given_dimension() const { return given_dimension_; }

  // The points between which keys are taken: as given, or unit vectors for the two spherical distances.

  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  [[nodiscard]] double coordinate(Index point, std::size_t axis) const {
    const std::size_t place = point * dimension_ + axis;
    return is_narrow() ? narrow_[place] : static_cast<const double*>(rows_)[place];
  }

  [[nodiscard]] bool is_narrow() const { return !narrow_.empty(); }

  /// No coordinate is larger in magnitude.
  [[nodiscard]] double largest_coordinate() const { return largest_coordinate_; }

  /// Writes (point − origin) · scale, and returns the key between the point and the origin.
  double center(Index point, std::span<const double> origin, double scale, float* centered) const {
    return kernels_.center(row(point), origin, scale, centered);
  }

  /// Starts to fetch a point from memory. The processor follows a long one by itself.
  [[gnu::always_inline]] void prefetch(Index point) const {
    constexpr std::size_t kLine = 64;
    const std::size_t bytes = std::min(row_bytes_, 8 * kLine);
    for (std::size_t i = 0; i < bytes; i += kLine) __builtin_prefetch(row(point) + i);
    __builtin_prefetch(row(point) + bytes - 1);
  }

  /// On a sphere it is rough from antipodal_distance() on.
  [[nodiscard]] double key_to_distance(double key) const {
    if (norm_ == Norm::euclidean) return std::sqrt(key);
    return is_spherical() ? arc(key) : key;
  }

  /// On a sphere, where the chord all but stops growing. A distance is below this exactly if its key says so.
  [[nodiscard]] double antipodal_distance() const { return antipodal_distance_; }
  [[nodiscard]] double half_circle() const { return sphere_radius_ * std::numbers::pi; }

  /// The largest key whose distance is at most `radius`.
  [[nodiscard]] double key_limit(double radius) const;

  /// The norm of the difference between two points that lie `distance` apart, up to rounding.
  [[nodiscard]] double chord(double distance) const {
    if (!is_spherical()) return distance;
    return 2 * std::sin(std::min(distance / sphere_radius_, std::numbers::pi) / 2);
  }

  [[nodiscard]] double distance(Index from, Index to) const override {
    return measured(from, to, kernels_.key(row(from), row(to), dimension_));
  }

  /// distance(), which also counts as work.
  [[nodiscard]] double counted_distance(Index from, Index to) const {
    work_done += 20 + dimension_ / 3;
    return distance(from, to);
  }

  void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const override;
  [[nodiscard]] std::unique_ptr<BallIndex> index(std::span<const Index> points) const override;

 private:
  template <class Value>
  void set_rows(const std::vector<Value>& rows);
  void set_unit_vectors();

  [[nodiscard]] const char* row(Index point) const {
    return static_cast<const char*>(rows_) + point * row_bytes_;
  }
  [[nodiscard]] double arc(double squared_chord) const;

  [[nodiscard]] double measured(Index from, Index to, double key) const {
    if (key < least_good_key_) return tiny_distance(from, to);
    return key > largest_good_key_ ? antipodal_arc(from, to) : key_to_distance(key);
  }
  [[nodiscard]] double tiny_distance(Index from, Index to) const;
  [[nodiscard]] double antipodal_arc(Index from, Index to) const;

  std::vector<float> narrow_;
  mutable std::vector<double> given_;
  mutable std::mutex widening_;
  std::vector<double> unit_vectors_;
  std::size_t given_dimension_;
  std::size_t dimension_;
  Norm norm_;
  double largest_coordinate_;
  double sphere_radius_ = 0;
  double antipodal_distance_ = kInfinity;

  /// Keys beyond these have lost digits.
  double least_good_key_ = 0;
  double largest_good_key_ = kInfinity;

  /// One of the three tables, and the code for its type.
  const void* rows_ = nullptr;
  std::size_t row_bytes_ = 0;
  KeyKernels kernels_{};
};

}  // namespace nukc
