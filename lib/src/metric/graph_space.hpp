#pragma once

#include <memory>
#include <vector>

#include "metric/graph_search.hpp"
#include "metric/space.hpp"

namespace nukc {

/// Shortest paths in an undirected graph. A small graph remembers the rows that were asked for; a large one
/// searches only as far as each query reaches.
class GraphSpace final : public Space {
 public:
  GraphSpace(std::size_t vertices, std::vector<Edge> edges);
  ~GraphSpace() override;

  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }

  /// Replaces `found` by the vertices within `radius` of `source`.
  void search(Index source, double radius, std::vector<Neighbor>& found) const;

  [[nodiscard]] double distance(Index from, Index to) const override;
  void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const override;
  [[nodiscard]] double diameter_bound() const override;
  [[nodiscard]] std::unique_ptr<BallIndex> index(std::span<const Index> points) const override;
  [[nodiscard]] bool has_dear_balls() const override { return !rows_; }
  [[nodiscard]] std::shared_ptr<const Space> sketch(const std::vector<Index>& points) const override;

 private:
  struct Row;

  [[nodiscard]] const std::vector<double>& row(Index from) const;

  std::vector<Edge> edges_;
  GraphSearch search_;
  std::unique_ptr<Row[]> rows_;
};

}  // namespace nukc
