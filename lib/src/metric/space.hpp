#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "metric/ball_index.hpp"
#include "nukc/metric.hpp"

namespace nukc {

using Triple = std::array<Index, 3>;

/// What stands behind a Metric. Every route to a distance gives the same value to the bit, in either
/// direction: the proofs of optimality compare distances exactly.
class Space {
 public:
  struct Facts {
    std::size_t size = 0;
    std::string name;
    bool is_metric = true;
    std::optional<Triple> broken_triangle;
  };

  explicit Space(Facts facts);
  Space(const Space&) = delete;
  Space& operator=(const Space&) = delete;
  virtual ~Space() = default;

  static const Space& of(const Metric& metric) { return *metric.space_; }
  static Metric wrap(std::shared_ptr<const Space> space) { return Metric(std::move(space)); }

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] std::size_t size() const { return facts_.size; }
  [[nodiscard]] bool is_metric() const { return facts_.is_metric; }

  [[nodiscard]] virtual double distance(Index from, Index to) const = 0;

  /// The distances to several points. One above `limit` may be given as infinite.
  virtual void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const;

  /// On a metric, a number that no finite distance exceeds.
  [[nodiscard]] virtual double diameter_bound() const;

  /// Ball queries on distinct `points`. The space and the list must outlive the index.
  [[nodiscard]] virtual std::unique_ptr<BallIndex> index(std::span<const Index> points) const;

  /// Whether a ball query costs far more than listing the ball.
  [[nodiscard]] virtual bool has_dear_balls() const { return false; }

  /// Where ball queries are dear, a space with the same numbering and roughly the same distances between
  /// `points`, in which they are cheap. Only for heuristics.
  [[nodiscard]] virtual std::shared_ptr<const Space> sketch(const std::vector<Index>& /*points*/) const {
    return nullptr;
  }

 private:
  Facts facts_;
};

/// 0, 1, …, size − 1.
std::vector<Index> all_indices(std::size_t size);

}  // namespace nukc
