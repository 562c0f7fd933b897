#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace nukc {

class Space;

/// The position of a point in the input, from 0.
using Index = std::uint32_t;

/// How coordinates become distances. `haversine` takes latitude and longitude in degrees and gives
/// kilometers; `angular` gives the angle between two vectors in radians.
enum class Norm { euclidean, manhattan, chebyshev, haversine, angular };

/// An edge. Only from_arcs() heeds its direction.
struct Edge {
  Index from = 0;
  Index to = 0;
  double length = 1;
};

/// Which way a distance counts where the two ways differ.
enum class Direction { from_center, to_center };

/// Whether distances are taken to obey the triangle inequality without a check. A wrong assumption voids
/// guarantees and lower bounds.
enum class AssumeMetric { no, yes };

/// Symmetric distances between n points. Immutable, cheap to copy and safe to share between threads.
/// The factories validate their data and throw InputError. Coordinates and edges may be up to 1e150. solve()
/// and verify() refuse an answer that depends on distances below 1e-110, or finite ones from 1e200 up.
class Metric {
 public:
  /// `coordinates` holds one point after another.
  static Metric from_points(std::vector<double> coordinates, std::size_t dimension,
                            Norm norm = Norm::euclidean);

  /// `entries` holds n rows of n, with a zero diagonal; infinity is allowed. Up to 2,000 points the triangle
  /// inequality is checked in full. A larger matrix is only sampled, and counts as a metric only if assumed
  /// to.
  static Metric from_matrix(std::vector<double> entries, AssumeMetric assume = AssumeMetric::no);

  /// Shortest paths. Of parallel edges the shortest counts.
  static Metric from_graph(std::size_t vertices, std::vector<Edge> edges);

  /// Distances on demand. `distance` must be symmetric, not negative and safe to call from several threads;
  /// it is not asked for a point's distance to itself.
  static Metric from_function(std::size_t size, std::function<double(Index, Index)> distance,
                              std::string name, AssumeMetric assume = AssumeMetric::no);

  // The next two have *two sides*: first a place for each point, then one for each site. Only a point and a
  // site are at a finite distance, so the triangle inequality does not hold.

  /// `costs` holds a row for each point with an entry for each site; infinity where there is no route. An
  /// asymmetric matrix is such a table.
  static Metric from_costs(std::vector<double> costs, std::size_t sites);

  /// Shortest paths along one-way edges. Vertex v is the point v, and the site at place `vertices` + v.
  static Metric from_arcs(std::size_t vertices, std::vector<Edge> arcs, Direction direction);

  /// The number of places, and of those that are points. They differ only where there are two sides.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t points() const;

  [[nodiscard]] double distance(Index from, Index to) const;
  [[nodiscard]] std::vector<double> distances_from(Index from) const;

  /// The norm's name, "matrix", "graph", "costs", "one-way", or the name given to from_function.
  [[nodiscard]] std::string name() const;

  /// True by construction, after a full check, or by assumption. Guarantees hold only then.
  [[nodiscard]] bool obeys_triangle_inequality() const;

  /// Points u, v, w with d(u,w) > d(u,v) + d(v,w), if a check has found any.
  [[nodiscard]] std::optional<std::array<Index, 3>> broken_triangle() const;

  /// The shortest-path distances over this metric's, which obey the triangle inequality. Takes cubic time.
  /// Throws InputError where there are two sides.
  [[nodiscard]] Metric closure() const;

  /// What from_points, from_graph or from_arcs was given; zero or empty for other metrics. Arcs are turned so
  /// that they count from the center.
  [[nodiscard]] std::size_t dimension() const;
  [[nodiscard]] std::span<const double> coordinates() const;
  [[nodiscard]] std::span<const Edge> edges() const;

 private:
  friend class Space;
  explicit Metric(std::shared_ptr<const Space> space);

  std::shared_ptr<const Space> space_;
};

}  // namespace nukc
