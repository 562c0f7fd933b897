#pragma once

#include <cmath>
#include <queue>

#include "metric/space.hpp"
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

/// Calls take(point, service) for each point, and returns the dilation.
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
  // The outliers so far, and on top the worst point that is none.
  std::priority_queue worst(std::greater<>(), std::vector<double>(instance.outliers() + 1));
  for (Index i = 0, size = instance.size(); i < size; ++i) {
    const Index point = guesses && !guesses->order.empty() ? guesses->order[i] : i;
    Service service = guesses ? guessed(point) : Service();
    if (service.stretch > worst.top() || service.stretch == kInfinity) {
      const bool any = !nearest && worst.top() < kInfinity;
      service = finder.find(point, any ? worst.top() * (1 - kJudgingTolerance) : 0);
    }
    if (service.stretch > worst.top()) {
      worst.pop();
      worst.push(service.stretch);
    }
    take(point, service);
  }
  require_unclamped(instance, worst.top());
  return worst.top();
}

}  // namespace nukc
