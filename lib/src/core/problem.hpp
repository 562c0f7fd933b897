#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "metric/point_set.hpp"
#include "model/whole_weights.hpp"
#include "util/memory.hpp"
#include "util/numbers.hpp"

namespace nukc {

/// What is to be covered: points with integer weights, by position. Cheap to copy.
class Clients {
 public:
  Clients(SharedPoints points, std::vector<Weight> weights);

  /// Each point with weight 1.
  explicit Clients(const SharedPoints& points) : Clients(points, large_vector<Weight>(points->size(), 1)) {}

  [[nodiscard]] const PointSet& points() const { return *points_; }
  [[nodiscard]] const SharedPoints& shared_points() const { return points_; }
  [[nodiscard]] std::size_t size() const { return points_->size(); }
  [[nodiscard]] Index point(std::size_t client) const { return (*points_)[client]; }
  [[nodiscard]] Weight weight(std::size_t client) const { return (*weights_)[client]; }
  [[nodiscard]] const std::vector<Weight>& weights() const { return *weights_; }
  [[nodiscard]] Weight total() const { return total_; }

  /// The clients at the positions that pass the test.
  [[nodiscard]] Clients only(const std::function<bool(Index)>& keeps) const;

  /// The same clients, and those of `points` that are new with weight 0.
  [[nodiscard]] Clients with_weightless(std::vector<Index> points) const;

  /// The same clients, with weight 0 for those in the given ball.
  [[nodiscard]] Clients without_ball(Index center, double radius) const;

 private:
  SharedPoints points_;
  std::shared_ptr<const std::vector<Weight>> weights_;
  Weight total_;
};

/// One class of balls, and where their centers may go.
struct Balls {
  double radius = 0;
  std::size_t count = 0;
  SharedPoints sites;

  /// Whether some clients are no sites. An algorithm then opens a client only if the class admits it, and
  /// move_to_sites() takes that center to a site, which adds the radius to its reach.
  bool apart = false;

  /// The part of the radius that a net has added. Factors count from the rest.
  double widening = 0;

  [[nodiscard]] double own_radius() const { return radius - widening; }

  /// Whether a ball may be opened at a client. One that is not admitted lies in no ball of the class.
  [[nodiscard]] bool admits(Index point) const { return !apart || sites->hits(point, radius).size() > 0; }

  /// Those of `points` that it admits.
  [[nodiscard]] SharedPoints admitted(const SharedPoints& points) const;
};

/// Balls that exist already. They scale with the dilation, and count against no class.
struct FixedBalls {
  /// `balls` is not empty.
  FixedBalls(std::vector<Ball> given, const PointSet& clients);

  std::vector<Ball> balls;
  double largest_radius = 0;

  /// By point of the space: for a client, the least dilation at which one of them reaches it.
  std::vector<double> stretches;
};

/// What is to be least in place of the dilation, which is then 1: see core/budget.hpp.
struct Budget {
  /// The class whose count it is; none for the spare weight.
  std::optional<std::size_t> ball_class;
};

/// Cover clients of weight `required` with these balls. Clients stand apart from sites, so that compression,
/// contraction and the removal of a ball need no copy of the metric. Classes are sorted by falling radius.
struct Problem {
  Clients clients;
  std::vector<Balls> balls;
  Weight required = 0;

  /// The spare weight for each client that can stay uncovered, so that heuristics can count in clients.
  Weight grain = 1;

  /// Neither reaches a probe, which gets the problem beyond_fixed().
  std::shared_ptr<const FixedBalls> fixed;
  std::optional<Budget> budget;

  [[nodiscard]] const Space& space() const { return clients.points().space(); }
  [[nodiscard]] Weight spare() const { return clients.total() - required; }

  /// The radii of all classes times `dilation`, by reach().
  [[nodiscard]] Problem scaled(double dilation) const;

  [[nodiscard]] std::span<const Ball> fixed_balls() const {
    return fixed ? std::span(fixed->balls) : std::span<const Ball>();
  }

  /// The least dilation at which a fixed ball reaches a client's point.
  [[nodiscard]] double fixed_stretch(Index point) const {
    return fixed ? fixed->stretches[point] : kInfinity;
  }

  /// The clients that the fixed balls miss at a dilation, with the same sites and spare weight. None if all
  /// of those may stay uncovered.
  [[nodiscard]] std::optional<Problem> beyond_fixed(double dilation) const;

  /// The largest quotient of a class's radius and its own_radius().
  [[nodiscard]] double most_widened() const;

  /// The radii of the classes and of the fixed balls.
  [[nodiscard]] std::vector<double> all_radii() const;

  /// The least dilation at which one ball can hold two points that are `spacing` apart, or a fixed ball one
  /// that is so far from all of them. Only on a metric.
  [[nodiscard]] double dilation_to_join(double spacing) const;

  /// The lower bound that follows if there is no cover at a dilation: the next one at which a ball can gain a
  /// point.
  [[nodiscard]] double least_dilation_above(double refuted) const;

  [[nodiscard]] std::size_t total_count() const;

  /// No more clients than this stay uncovered.
  [[nodiscard]] std::size_t most_outliers() const {
    return std::min(static_cast<std::size_t>(std::max<Weight>(0, spare()) / grain), clients.size());
  }

  /// Whether the clients are points that no tree can index, so that each query looks at most of them.
  [[nodiscard]] bool has_many_dimensions() const {
    return clients.points().index().has_costly_balls() && !space().has_costly_distances();
  }

  /// Whether a usual ball holds thousands of points of a graph, so that each query takes milliseconds.
  [[nodiscard]] bool has_slow_balls() const;
};

/// Points of the space, each with a position in Problem::balls.
using Centers = std::vector<Center>;

/// Moves each center of a class that stands apart to its nearest site.
void move_to_sites(const Problem& problem, Centers& centers);

/// The largest distance d with d / radius <= dilation. The product radius * dilation can fall short of a
/// distance whose quotient is exactly the dilation, which would refute the optimum itself.
double reach(double radius, double dilation);

/// For each radius that comes from the triangle inequality, which rounded distances break by an ulp or so.
inline double widen(double radius) { return radius * (1 + 1e-9); }
inline double doubled(double radius) { return widen(2 * radius); }

}  // namespace nukc
