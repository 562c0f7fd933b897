#pragma once

#include <cmath>
#include <queue>

#include "metric/space.hpp"
#include "model/whole_weights.hpp"
#include "verify/guess.hpp"
#include "verify/nearest.hpp"
#include "verify/range.hpp"

namespace nukc {

struct Service {
  /// The least dilation at which a ball reaches the point.
  double stretch = kInfinity;
  Nearest by;
};

/// The verifier's own search for the ball that serves a point best.
class ServiceFinder {
 public:
  ServiceFinder(const Instance& instance, const std::vector<Center>& centers)
      : members_(instance.classes().size()), lists_(members_.size()) {
    for (std::size_t i = 0; i < lists_.size(); ++i) lists_[i].radius = std::abs(instance.classes()[i].radius);
    for (Index center = 0; center < centers.size(); ++center) {
      members_[centers[center].ball_class].push_back(center);
      lists_[centers[center].ball_class].points.push_back(centers[center].point);
    }
    finders_ = nearest_finders(instance.metric(), lists_);
  }

  [[nodiscard]] Service by(std::size_t ball_class, Nearest center) const {
    return {center.distance == 0 ? 0 : center.distance / lists_[ball_class].radius, center};
  }

  /// The best, or else any with a stretch below `enough`.
  [[nodiscard]] Service find(Index point, double enough) const {
    Service best;
    for (std::size_t i = 0; i < lists_.size() && best.stretch >= enough; ++i) {
      const Service service = by(i, finders_[i](point, enough * lists_[i].radius));
      if (service.stretch < best.stretch) {
        best = {service.stretch, {members_[i][service.by.center], service.by.distance}};
      }
    }
    return best;
  }

 private:
  std::vector<std::vector<Index>> members_;
  std::vector<CenterList> lists_;
  std::vector<NearestFinder> finders_;
};

/// The dilation of the points so far: the worst stretch once the worst ones are left out.
class WorstBeyondOutliers {
 public:
  explicit WorstBeyondOutliers(Weight spare) : spare_(spare) {}

  [[nodiscard]] double dilation() const { return dilation_; }

  void add(double stretch, Weight weight) {
    if (stretch <= dilation_ || weight == 0) return;
    worst_.emplace(stretch, weight);
    held_ += weight;
    for (; held_ - worst_.top().second > spare_; worst_.pop()) held_ -= worst_.top().second;
    if (held_ > spare_) dilation_ = worst_.top().first;
  }

 private:
  using Entry = std::pair<double, Weight>;

  /// The outliers, and on top the worst point that is none.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> worst_;
  Weight held_ = 0;
  Weight spare_;
  double dilation_ = 0;
};

/// Calls take(point, service) for each point, and returns the dilation. Each center's `point` is a place.
///
/// A point that is served within the dilation found so far may keep its guess, or unless `nearest` get any
/// such center. That changes neither the dilation nor which points are covered, and spares most distances.
template <class Take>
double serve(const Instance& instance, const std::vector<Center>& centers, bool nearest,
             const std::optional<Guesses>& guesses, const Take& take) {
  const ServiceFinder finder(instance, centers);
  const Space& space = Space::of(instance.metric());
  const auto guessed = [&](Index point) {
    const Index center = guesses->centers[point];
    return finder.by(centers[center].ball_class, {center, space.distance(point, centers[center].point)});
  };
  const WholeWeights& weights = WholeWeights::of(instance);
  const std::optional<Objective>& objective = instance.model().objective;
  // Where the outliers are to be least, they are the points beyond the objective's dilation.
  const double limit = objective && !objective->ball_class ? objective->dilation : kInfinity;
  WorstBeyondOutliers worst(weights.spare);
  for (Index i = 0, size = instance.size(); i < size; ++i) {
    const Index point = guesses && !guesses->order.empty() ? guesses->order[i] : i;
    Service service = guesses ? guessed(point) : Service();
    if (service.stretch > worst.dilation() || service.stretch == kInfinity) {
      const bool any = !nearest && worst.dilation() < kInfinity;
      service = finder.find(point, any ? worst.dilation() * (1 - kJudgingTolerance) : 0);
    }
    if (service.stretch <= limit) worst.add(service.stretch, weights[point]);
    take(point, service);
  }
  require_unclamped(instance, objective ? objective->dilation : worst.dilation());
  return worst.dilation();
}

}  // namespace nukc
