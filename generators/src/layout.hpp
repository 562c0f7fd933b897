// Ways to lay points out, which several constructions share.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "family.hpp"

namespace nukc::generators {

/// The least side of a cube in `d` dimensions that has `cells` cells or more.
std::size_t cube_side(std::size_t cells, std::size_t d);

/// The whole coordinates of a cube's cell. The first coordinate runs fastest.
void cube_cell(std::size_t cell, std::size_t side, std::span<double> point);

/// The matrix that has the construction's point u at position[u]. `distance` is asked once for each u > v.
Metric matrix_in_order(const std::vector<Index>& position,
                       const std::function<double(Index, Index)>& distance);

/// A tight example, with an optimum of 1: points on a line, in an order that misleads an algorithm.
struct Gadget {
  std::vector<double> points;
  Balls balls;

  /// Repeats the points on the three legs of a star, in the Manhattan plane. Whichever leg an LP favors, the
  /// other two are then equally far from it, and a spare ball or an outlier mends only one.
  bool star = false;
};

/// The parameter `copies`, and the text on the balls, of a family that repeats a gadget.
FamilyInfo gadget_info(std::string name, std::string idea);

/// Builds `copies` of the gadget, far apart, with as many times its balls. Balls that the user gives take
/// their place, and the optimum is then unknown.
Builder repeat_gadget(const Gadget& gadget, const Settings& settings);

}  // namespace nukc::generators
