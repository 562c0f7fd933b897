#pragma once

#include <functional>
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

  [[nodiscard]] std::size_t size() const {
    std::size_t members = slots.size();
    for (const auto [begin, end] : runs) members += end - begin;
    return members;
  }
};

/// Any point of the space with a radius.
struct Ball {
  Index center;
  double radius;
};

/// distance / radius, where 0/0 is 0.
inline double stretch(double distance, double radius) { return distance == 0 ? 0 : distance / radius; }

/// Called now and then during a long query, which it may end by throwing.
using Poll = std::function<void()>;

/// A member of a ball, found in single precision. `depth` is never above its distance as a share of the
/// radius, and at most kRoughness below that.
struct RoughNeighbor {
  Index slot;
  float depth;
};
inline constexpr double kRoughness = 1e-3;

/// Takes a position in a list of balls, and that ball's members in any order.
using RoughVisit = std::function<void(std::size_t, std::span<const RoughNeighbor>)>;

/// A point with the ball that reaches it at the least stretch. `ball` is meaningless where that is infinite.
struct Served {
  Index position;
  Index ball;
  double stretch;
};

/// Finds the points that a list of balls serves badly. Successive lists tend to share most of their balls, at
/// the same positions, and a survey may remember what helps with that.
class Survey {
 public:
  virtual ~Survey() = default;

  /// Replaces `found` by the points whose least stretch is above `floor`, by ascending slot; all points if
  /// `floor` is negative. Each stretch is exact.
  virtual void worse_than(std::span<const Ball> balls, double floor, std::vector<Served>& found,
                          const Poll& poll) = 0;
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

  /// Visits each ball in turn with all its members, and perhaps points up to kRoughness of its radius beyond.
  /// Where distances come in blocks, this is much quicker than one query for each ball.
  virtual void rough_neighbors(std::span<const Ball> balls, const RoughVisit& visit, const Poll& poll) const;

  /// Whether a ball query costs far more than listing the ball.
  [[nodiscard]] virtual bool has_costly_balls() const { return false; }

  /// The index must outlive both.
  [[nodiscard]] virtual std::unique_ptr<Traversal> traverse() const = 0;
  [[nodiscard]] virtual std::unique_ptr<Survey> survey() const;
};

/// A traversal that needs only neighbors() of an index of `size` points.
std::unique_ptr<Traversal> traverse_by_queries(const BallIndex& index, std::size_t size);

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
