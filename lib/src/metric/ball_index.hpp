#pragma once

#include <memory>
#include <span>
#include <vector>

#include "nukc/metric.hpp"

namespace nukc {

struct Neighbor {
  Index position;
  double distance;
};

/// The members of a ball, as slots of an index. A spatial index gives most of a large ball in a few long
/// runs, so that a sum over the ball costs only as much as its boundary.
struct Hits {
  struct Run {
    Index begin;
    Index end;
  };
  std::vector<Run> runs;
  std::vector<Index> slots;
};

/// Farthest-first traversal: keeps each point's distance to the nearest center so far.
class Traversal {
 public:
  virtual ~Traversal() = default;

  virtual void add(Index center) = 0;

  /// The point farthest from the centers, the first of equals. Before any center, the first point.
  [[nodiscard]] virtual Neighbor farthest() const = 0;

  /// For each point, the number of centers that were added before its nearest.
  [[nodiscard]] virtual std::vector<Index> owners() const = 0;
};

/// Ball queries on a list of points. A *position* is a place in that list; a *slot* is a place in the index's
/// own order, which keeps near points together where it can. Centers are any points of the space.
class BallIndex {
 public:
  virtual ~BallIndex() = default;

  /// The position in each slot.
  [[nodiscard]] virtual std::span<const Index> layout() const = 0;

  /// Both replace `found` by the points at distance <= radius.
  virtual void hits(Index center, double radius, Hits& found) const = 0;
  virtual void neighbors(Index center, double radius, std::vector<Neighbor>& found) const = 0;

  /// The index must outlive it.
  [[nodiscard]] virtual std::unique_ptr<Traversal> traverse() const = 0;
};

/// An index in the list's own order, which needs only neighbors().
class FlatIndex : public BallIndex {
 public:
  explicit FlatIndex(std::size_t size);

  [[nodiscard]] std::span<const Index> layout() const override { return layout_; }
  void hits(Index center, double radius, Hits& found) const override;
  [[nodiscard]] std::unique_ptr<Traversal> traverse() const override;

 private:
  std::vector<Index> layout_;
};

}  // namespace nukc
