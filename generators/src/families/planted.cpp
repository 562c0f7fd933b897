// With K balls, z outliers and R the largest radius, K + z + 1 anchors lie on a grid of pitch 2R or more.
// Below dilation 1 no ball holds two anchors, so more than z stay uncovered: they are the witness. At
// dilation 1 one largest ball, midway between the first two anchors, holds both; every other ball is centered
// on an anchor of its own, and the last z anchors are the outliers. All further points are drawn inside these
// balls.
#include <algorithm>

#include "family.hpp"
#include "layout.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

class Planting {
 public:
  Planting(Shape shape, const Balls& balls, double spacing, Random& random)
      : shape_(shape), position_(permutation(shape.n, random)), coordinates_(shape.n * shape.d) {
    const std::vector<std::size_t> order = balls.largest_first();
    place_anchors(balls.total() + balls.outliers + 1, balls.largest_radius(), spacing);
    plant_centers(balls, order, random);
    for (std::size_t point = witness_.size() + 1; point < shape.n; ++point) {
      const Center center = random.pick(solution_);
      draw_near(center.point, balls.classes[center.ball_class].radius, position_[point], random);
    }
  }

  Generated finish(const Balls& balls) && {
    std::ranges::sort(solution_);
    std::ranges::sort(witness_);
    return {balls.over(Metric::from_points(std::move(coordinates_), shape_.d)), 1, std::move(solution_),
            std::move(witness_)};
  }

 private:
  std::span<double> at(Index point) { return std::span(coordinates_).subspan(point * shape_.d, shape_.d); }

  /// The first center stays at the origin, so that its two anchors are exactly `radius` away.
  void place_anchors(std::size_t anchors, double radius, double spacing) {
    const std::size_t side = cube_side(anchors, shape_.d);
    for (std::size_t cell = 0; cell < anchors; ++cell) {
      witness_.push_back(position_[cell + 1]);
      const std::span<double> anchor = at(witness_.back());
      cube_cell(cell, side, anchor);
      anchor[0] -= 0.5;
      for (double& x : anchor) x *= (cell < 2 ? 2 : spacing) * radius;
    }
  }

  void plant_centers(const Balls& balls, const std::vector<std::size_t>& order, Random& random) {
    std::vector<Index> free(witness_.begin() + 2, witness_.end());
    random.shuffle(free);
    free.push_back(position_[0]);
    for (const std::size_t ball_class : order) {
      for (std::size_t ball = 0; ball < balls.classes[ball_class].count; ++ball) {
        solution_.push_back({free.back(), ball_class});
        free.pop_back();
      }
    }
  }

  void draw_near(Index center, double radius, Index point, Random& random) {
    std::vector<double> offset(shape_.d);
    in_unit_ball(offset, random);
    for (std::size_t axis = 0; axis < shape_.d; ++axis) {
      at(point)[axis] = at(center)[axis] + radius * offset[axis];
      offset[axis] = at(point)[axis] - at(center)[axis];
    }
    // Rounding can carry a point out of a ball that is tiny beside its coordinates.
    if (euclidean_length(offset) > radius * (1 - 1e-9)) std::ranges::copy(at(center), at(point).begin());
  }

  Shape shape_;
  std::vector<Index> position_;
  std::vector<double> coordinates_;
  std::vector<Center> solution_;
  std::vector<Index> witness_;
};

Builder prepare_planted(const Settings& settings) {
  const Shape shape = settings.shape();
  const double spacing = settings.number("spacing", 2, 1e6);
  const Balls balls = settings.balls(shape.n);
  if (balls.largest_radius() == 0) throw InputError("there must be a ball of positive radius");
  require_points(shape.n, balls.total() + balls.outliers + 2);
  return [=](Random& random) { return Planting(shape, balls, spacing, random).finish(balls); };
}

}  // namespace

Family planted_family() {
  return {
      {.name = "planted",
       .idea = "Points drawn inside hidden balls, with a packing that proves that no smaller ones suffice.",
       .parameters = {{"n", "100", "the number of points, at least balls + outliers + 2"},
                      {"d", "2", "the dimension"},
                      {"spacing", "2", "the distance between centers, in largest radii; at 2 balls touch"}},
       .optimum = "1"},
      prepare_planted};
}

}  // namespace nukc::generators
