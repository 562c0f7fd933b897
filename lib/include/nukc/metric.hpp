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

/// An undirected edge.
struct Edge {
  Index from = 0;
  Index to = 0;
  double length = 1;
};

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

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] double distance(Index from, Index to) const;
  [[nodiscard]] std::vector<double> distances_from(Index from) const;

  /// The norm's name, "matrix", "graph", or the name given to from_function.
  [[nodiscard]] std::string name() const;

  /// True by construction, after a full check, or by assumption. Guarantees hold only then.
  [[nodiscard]] bool obeys_triangle_inequality() const;

  /// Points u, v, w with d(u,w) > d(u,v) + d(v,w), if a check has found any.
  [[nodiscard]] std::optional<std::array<Index, 3>> broken_triangle() const;

  /// The shortest-path distances over this metric's, which obey the triangle inequality. Takes cubic time.
  [[nodiscard]] Metric closure() const;

  /// What from_points or from_graph was given; zero or empty for other metrics.
  [[nodiscard]] std::size_t dimension() const;
  [[nodiscard]] std::span<const double> coordinates() const;
  [[nodiscard]] std::span<const Edge> edges() const;

 private:
  friend class Space;
  explicit Metric(std::shared_ptr<const Space> space);

  std::shared_ptr<const Space> space_;
};

}  // namespace nukc
