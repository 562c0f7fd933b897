#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace nukc {

/// The set center + B·u over all |u| <= 1. Keeping the factor B, and not B·Bᵀ, keeps it an ellipsoid under
/// rounding.
class Ellipsoid {
 public:
  /// A sparse row: variables with their coefficients.
  using Row = std::vector<std::pair<std::size_t, double>>;

  /// The ball around the unit cube, in at least one dimension.
  explicit Ellipsoid(std::size_t dimension);

  [[nodiscard]] const std::vector<double>& center() const { return center_; }

  /// Shrinks to the least ellipsoid around its part with row·x <= limit, which the center must break. False
  /// if there is no such part.
  bool cut(const Row& row, double limit);

  [[nodiscard]] bool is_smaller_than_ball(double radius) const;

 private:
  std::size_t dimension_;
  std::vector<double> center_;
  std::vector<double> factor_;
  std::vector<double> direction_;
  double log_determinant_;
};

}  // namespace nukc
