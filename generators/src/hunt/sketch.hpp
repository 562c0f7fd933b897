// What the hunt mutates. Bad cases sit on a ridge: their distances are small multiples of the radii, exactly
// or just above, and any single coordinate that moves falls off it. So a sketch is a tree whose links are
// measured in radii. A changed radius carries the points along, and a changed link carries its whole branch.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators/hunt.hpp"

namespace nukc::generators {

/// Radii and coordinates are whole numbers, so that ties are exact. This is the first radius of a sketch.
inline constexpr double kSketchUnit = 4096;

/// The sum of `steps[i]` times radius i, and `slack`.
struct Length {
  std::array<int, HuntOptions::kMaxClasses> steps{};
  double slack = 0;

  [[nodiscard]] double value(const std::vector<BallClass>& classes) const;
};

struct Joint {
  /// An earlier joint. The first has no link.
  std::size_t parent = 0;
  Length length;

  /// A unit vector; on a line it is (1, 0) or (-1, 0), and a general metric has no use for it.
  std::array<double, 2> direction{1, 0};

  /// The number of points here, which may be 0, and their place in the input: low ranks come first.
  std::size_t copies = 1;
  std::uint64_t rank = 0;
};

/// A further link, by which a general metric need not be a tree's.
struct Shortcut {
  std::size_t from = 0;
  std::size_t to = 0;
  Length length;
};

struct Sketch {
  HuntSpace space = HuntSpace::line;
  std::vector<BallClass> classes;
  std::size_t outliers = 0;
  std::vector<Joint> joints;
  std::vector<Shortcut> shortcuts;

  [[nodiscard]] std::size_t points() const;
  [[nodiscard]] Instance instance() const;
};

}  // namespace nukc::generators
