#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "metric/ball_index.hpp"
#include "metric/magnitudes.hpp"
#include "nukc/metric.hpp"

namespace nukc {

using Triple = std::array<Index, 3>;

struct Sketch {
  static constexpr Index kNoPoint = std::numeric_limits<Index>::max();

  std::shared_ptr<const Space> space;

  /// For each point of the sketch the one that it stands for, ascending.
  std::vector<Index> points;

  /// For each point of the original, the nearest terminal as a point of the sketch, if any can be reached.
  std::vector<Index> nearest_terminal;

  /// The point that stands for one of `points`.
  [[nodiscard]] Index point_for(Index original) const {
    return static_cast<Index>(std::ranges::lower_bound(points, original) - points.begin());
  }
};

/// What stands behind a Metric. Every route to a distance gives the same value to the bit, in either
/// direction: the proofs of optimality compare distances exactly.
class Space {
 public:
  struct Facts {
    std::size_t size = 0;
    std::string name;
    bool is_metric = true;
    std::optional<Triple> broken_triangle;

    /// Where there are two sides (see Metric), the size of the first; otherwise 0.
    std::size_t first_side = 0;
  };

  explicit Space(Facts facts);
  Space(const Space&) = delete;
  Space& operator=(const Space&) = delete;
  virtual ~Space() = default;

  /// What the algorithms and the verifier see: the metric's space, clamped if it leaves the range of
  /// metric/magnitudes.hpp.
  static const Space& of(const Metric& metric) {
    return metric.space_->clamped_ ? *metric.space_->clamped_ : *metric.space_;
  }
  static Clamping clamping_of(const Metric& metric) { return metric.space_->clamping_; }
  static Metric wrap(std::shared_ptr<const Space> space) { return Metric(std::move(space)); }

  [[nodiscard]] const Facts& facts() const { return facts_; }
  [[nodiscard]] std::size_t size() const { return facts_.size; }
  [[nodiscard]] bool is_metric() const { return facts_.is_metric; }
  [[nodiscard]] bool has_two_sides() const { return facts_.first_side > 0; }

  [[nodiscard]] virtual double distance(Index from, Index to) const = 0;

  /// The distances to several points. One above `limit` may be given as infinite.
  virtual void distances(Index from, std::span<const Index> to, double limit, std::span<double> out) const;

  /// On a metric, a number that no finite distance exceeds.
  [[nodiscard]] virtual double diameter_bound() const;

  /// Ball queries on distinct `points`. The space and the list must outlive the index.
  [[nodiscard]] virtual std::unique_ptr<BallIndex> index(std::span<const Index> points) const;

  /// Whether one distance can cost as much as a whole ball.
  [[nodiscard]] virtual bool has_costly_distances() const { return false; }

  /// True only if every finite distance is a whole number.
  [[nodiscard]] virtual bool has_whole_distances() const { return false; }

  /// Where distances are costly, a smaller space with roughly the same distances between distinct
  /// `terminals`, and the same ones within `balls`, whose centers are terminals. Only for heuristics.
  [[nodiscard]] virtual std::optional<Sketch> sketch(std::span<const Index> /*terminals*/,
                                                     std::span<const Ball> /*balls*/,
                                                     const Poll& /*poll*/) const {
    return std::nullopt;
  }

 protected:
  void clamp_to(std::unique_ptr<const Space> clamped, Clamping ends) {
    clamped_ = std::move(clamped);
    clamping_ = ends;
  }

 private:
  Facts facts_;
  std::unique_ptr<const Space> clamped_;
  Clamping clamping_;
};

/// 0, 1, …, size − 1.
std::vector<Index> all_indices(std::size_t size);

}  // namespace nukc
