#include "layout.hpp"

namespace nukc::generators {
namespace {

constexpr std::size_t kMaxGadgetCopies = 1'000'000;
constexpr double kGadgetPitch = 1000;

bool cube_holds(std::size_t side, std::size_t d, std::size_t cells) {
  std::size_t volume = 1;
  for (std::size_t axis = 0; axis < d && volume < cells; ++axis) volume *= side;
  return volume >= cells;
}

Metric gadget_metric(const Gadget& gadget, std::size_t copies) {
  std::vector<double> coordinates;
  for (std::size_t copy = 0; copy < copies; ++copy) {
    const double origin = kGadgetPitch * static_cast<double>(copy);
    for (const double x : gadget.points) {
      coordinates.push_back(origin + x);
      if (gadget.star) coordinates.insert(coordinates.end(), {0, origin - x, 0, origin, x});
    }
  }
  return Metric::from_points(std::move(coordinates), gadget.star ? 2 : 1, Norm::manhattan);
}

}  // namespace

std::size_t cube_side(std::size_t cells, std::size_t d) {
  if (d == 1) return cells;
  std::size_t side = 1;
  while (!cube_holds(side, d, cells)) ++side;
  return side;
}

void cube_cell(std::size_t cell, std::size_t side, std::span<double> point) {
  for (double& x : point) {
    x = static_cast<double>(cell % side);
    cell /= side;
  }
}

Metric matrix_in_order(const std::vector<Index>& position,
                       const std::function<double(Index, Index)>& distance) {
  const std::size_t n = position.size();
  std::vector<double> entries(n * n);
  for (Index u = 0; u < n; ++u) {
    for (Index v = 0; v < u; ++v) {
      entries[position[u] * n + position[v]] = entries[position[v] * n + position[u]] = distance(u, v);
    }
  }
  return Metric::from_matrix(std::move(entries));
}

FamilyInfo gadget_info(std::string name, std::string idea) {
  return {std::move(name),
          std::move(idea),
          {{"copies", "1", "the number of copies of the example, each with its own balls"}},
          "set by the construction; others may be given",
          "1 with the construction's balls"};
}

Builder repeat_gadget(const Gadget& gadget, const Settings& settings) {
  const std::size_t copies = settings.integer("copies", 1, kMaxGadgetCopies);
  Balls own = gadget.balls;
  for (BallClass& balls : own.classes) balls.count *= copies;
  own.outliers *= copies;
  const Balls balls = settings.balls(copies * gadget.points.size() * (gadget.star ? 3 : 1), own);
  return [=](Random& /*random*/) {
    Generated generated{balls.over(gadget_metric(gadget, copies))};
    if (balls.classes == own.classes && balls.outliers == own.outliers) generated.optimum = 1;
    return generated;
  };
}

}  // namespace nukc::generators
