#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace nukc {

/// The cells that come from halving a box several times, each time along its longest side. A cell's number
/// has a bit for each halving, the first on top, so that sorting by it does that many levels of a k-d tree in
/// one pass.
template <std::size_t D>
class KdGrid {
 public:
  using Vector = std::array<double, D>;
  using Cell = std::uint16_t;

  /// The box is more than a point. Its two corners then lie in different cells.
  KdGrid(const Vector& low, const Vector& high, unsigned halvings) : low_(low) {
    Vector extents;
    for (std::size_t axis = 0; axis < D; ++axis) extents[axis] = (high[axis] - low[axis]) * kMagnifier;
    Vector sides = extents;
    std::array<unsigned, D> masks{};
    for (unsigned bit = halvings; bit-- > 0;) {
      const auto longest = std::ranges::max_element(sides);
      *longest /= 2;
      masks[longest - sides.begin()] |= 1U << bit;
    }
    for (std::size_t axis = 0; axis < D; ++axis) {
      // Counts upwards in the mask's bits alone.
      for (unsigned bits = 0; bits != masks[axis]; bits = (bits - masks[axis]) & masks[axis]) {
        bits_[axis].push_back(bits);
      }
      const auto steps = static_cast<double>(bits_[axis].size() + 1);
      factors_[axis] = masks[axis] == 0 ? 0 : steps / extents[axis];
      // The last step, and again for the box's upper face.
      bits_[axis].insert(bits_[axis].end(), 2, masks[axis]);
    }
  }

  [[nodiscard]] Cell cell_of(const Vector& vector) const {
    Cell cell = 0;
    for (std::size_t axis = 0; axis < D; ++axis) {
      cell |=
          bits_[axis][static_cast<std::int64_t>((vector[axis] - low_[axis]) * kMagnifier * factors_[axis])];
    }
    return cell;
  }

 private:
  /// Keeps the reciprocal of the least extent finite, and the largest extent too.
  static constexpr double kMagnifier = 0x1p200;

  Vector low_;
  Vector factors_;

  /// By axis and step along it, that axis's bits of the cell.
  std::array<std::vector<Cell>, D> bits_;
};

}  // namespace nukc
