#include "nukc/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <queue>

#include "nukc/error.hpp"
#include "util/memory.hpp"
#include "verify/nearest.hpp"

namespace nukc {
namespace {

/// Fills in `used`, and `fault` if there is one.
Verification check_budgets(const Instance& instance, const std::vector<Center>& centers) {
  const std::vector<BallClass>& classes = instance.classes();
  Verification verdict{.used = std::vector<std::size_t>(classes.size())};
  for (const auto [point, ball_class] : centers) {
    if (point >= instance.size()) {
      verdict.fault = fmt::format("there is no point {} among {}", point, instance.size());
    } else if (ball_class >= classes.size()) {
      verdict.fault = fmt::format("there is no class {} among {}", ball_class, classes.size());
    } else {
      ++verdict.used[ball_class];
    }
  }
  for (std::size_t i = 0; i < classes.size() && verdict.fault.empty(); ++i) {
    if (verdict.used[i] > classes[i].count) {
      verdict.fault =
          fmt::format("class {} has {} centers, above its count of {}", i, verdict.used[i], classes[i].count);
    }
  }
  return verdict;
}

struct Service {
  /// The least dilation at which a ball reaches the point.
  double stretch = kInfinity;
  Nearest by;
};

bool is_covered(double stretch, double dilation) { return stretch <= dilation && stretch < kInfinity; }

/// Calls take(point, service) for each point, and returns the dilation.
///
/// Unless `exact`, a point that is served better than the dilation found so far gets any such center, not the
/// best. That changes neither the dilation nor which points are covered, and spares most distances.
template <class Take>
double serve(const Instance& instance, const std::vector<Center>& centers, bool exact, const Take& take) {
  const std::vector<BallClass>& classes = instance.classes();
  std::vector<std::vector<Index>> members(classes.size());
  std::vector<CenterList> lists(classes.size());
  for (std::size_t i = 0; i < classes.size(); ++i) lists[i].radius = std::abs(classes[i].radius);
  for (Index center = 0; center < centers.size(); ++center) {
    members[centers[center].ball_class].push_back(center);
    lists[centers[center].ball_class].points.push_back(centers[center].point);
  }
  const std::vector<NearestFinder> finders = nearest_finders(instance.metric(), lists);

  // The outliers so far, and on top the worst point that is none.
  std::priority_queue worst(std::greater<>(), std::vector<double>(instance.outliers() + 1));
  for (Index point = 0, size = instance.size(); point < size; ++point) {
    Service service;
    const double enough = exact || worst.top() == kInfinity ? 0 : worst.top() * (1 - kJudgingTolerance);
    for (std::size_t i = 0; i < classes.size() && service.stretch >= enough; ++i) {
      const double radius = lists[i].radius;
      const auto [member, distance] = finders[i](point, enough * radius);
      const double stretch = distance == 0 ? 0 : distance / radius;
      if (stretch < service.stretch) service = {stretch, {members[i][member], distance}};
    }
    if (service.stretch > worst.top()) {
      worst.pop();
      worst.push(service.stretch);
    }
    take(point, service);
  }
  return worst.top();
}

}  // namespace

Verification verify(const Instance& instance, const std::vector<Center>& centers) {
  Verification verdict = check_budgets(instance, centers);
  if (!verdict.fault.empty()) return verdict;
  std::vector<double> stretches = large_vector<double>(instance.size());
  verdict.dilation = serve(instance, centers, false,
                           [&](Index point, const Service& service) { stretches[point] = service.stretch; });
  for (const double stretch : stretches) verdict.covered += is_covered(stretch, verdict.dilation) ? 1 : 0;
  return verdict;
}

std::vector<Assignment> assign(const Instance& instance, const std::vector<Center>& centers) {
  const Verification verdict = check_budgets(instance, centers);
  if (!verdict.fault.empty()) throw InputError(verdict.fault);
  std::vector<Service> services(instance.size());
  const double dilation =
      serve(instance, centers, true, [&](Index point, const Service& service) { services[point] = service; });
  std::vector<Assignment> assignments(instance.size());
  for (std::size_t point = 0; point < assignments.size(); ++point) {
    const Service& service = services[point];
    if (service.stretch < kInfinity) {
      assignments[point] = {service.by.center, service.by.distance, !is_covered(service.stretch, dilation)};
    }
  }
  return assignments;
}

}  // namespace nukc
