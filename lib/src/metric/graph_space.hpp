#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "metric/graph_search.hpp"
#include "metric/space.hpp"

namespace nukc {

/// Shortest paths in a graph. A small graph remembers the rows that were asked for; a large one searches only
/// as far as each query reaches.
///
/// One-way edges make two sides (see Metric). The search then runs on two copies of the graph: from a point
/// against the edges, and from a site along them. Each vertex that it finds stands for its twin.
class GraphSpace final : public Space {
 public:
  GraphSpace(std::size_t vertices, std::vector<Edge> edges, Ways ways = Ways::both);
  ~GraphSpace() override;

  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] const GraphSearch& search() const { return search_; }

  /// Replaces `found` by the vertices within `radius` of `source`.
  void within(Index source, double radius, std::vector<Neighbor>& found) const;

  /// For each place, the nearest of the distinct `sources` and its distance. With two sides they must be
  /// sites, and only the entries of the points count.
  [[nodiscard]] std::vector<Neighbor> cells(std::span<const Index> sources) const;

  /// That of the search, made once.
  [[nodiscard]] const std::vector<Index>& clustered_order() const;

  [[nodiscard]] double distance(Index from, Index to) const override;
  void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const override;
  [[nodiscard]] double diameter_bound() const override;
  [[nodiscard]] std::unique_ptr<BallIndex> index(std::span<const Index> points) const override;
  [[nodiscard]] bool has_costly_distances() const override { return !rows_; }
  [[nodiscard]] bool has_whole_distances() const override { return whole_; }
  [[nodiscard]] std::optional<Sketch> sketch(std::span<const Index> terminals, std::span<const Ball> balls,
                                             const Poll& poll) const override;

 private:
  struct Row;

  [[nodiscard]] const std::vector<double>& row(Index from) const;

  /// The same vertex on the other side.
  [[nodiscard]] Index twin(Index place) const {
    const auto side = static_cast<Index>(facts().first_side);
    return place < side ? place + side : place - side;
  }

  std::vector<Edge> edges_;
  GraphSearch search_;
  bool whole_;
  std::unique_ptr<Row[]> rows_;
  mutable std::vector<Index> order_;
  mutable std::once_flag ordered_;
};

}  // namespace nukc
