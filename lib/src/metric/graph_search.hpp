#pragma once

#include <memory>
#include <span>
#include <vector>

#include "metric/ball_index.hpp"

namespace nukc {

/// In how many directions an edge can be taken.
enum class Ways : std::uint8_t { one, both };

/// Searches in a graph that pay only for the ball that they explore. Boost's own pay for the whole graph on
/// each call. A path is equally long from either end, to the bit.
class GraphSearch {
 public:
  /// The edges must be valid.
  GraphSearch(std::size_t vertices, std::span<const Edge> edges, Ways ways = Ways::both);
  ~GraphSearch();

  /// Replaces `found` by the vertices within `radius` of `source`.
  void within(Index source, double radius, std::vector<Neighbor>& found) const;

  /// The distances to several vertices; infinite above `limit`. Returns the number of vertices explored.
  std::size_t distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const;

  /// For each vertex, the nearest of the distinct `sources` and its distance, which is infinite if there is
  /// none. `parents`, if given, becomes their forest().
  [[nodiscard]] std::vector<Neighbor> cells(std::span<const Index> sources,
                                            std::vector<Index>* parents = nullptr) const;

  /// Each vertex's parent on a shortest path from the distinct `sources`. One that is a source, or further
  /// than `radius` from them, is its own parent.
  [[nodiscard]] std::vector<Index> forest(std::span<const Index> sources, double radius) const;

  /// The shortest edge between two vertices.
  [[nodiscard]] double edge_length(Index from, Index to) const;

  /// All vertices, in small clusters that follow each other along a front.
  [[nodiscard]] std::vector<Index> clustered_order() const;

  /// See util/work.hpp.
  [[nodiscard]] std::size_t work_for_each_vertex() const;

 private:
  struct Arcs;

  std::unique_ptr<const Arcs> arcs_;
};

}  // namespace nukc
