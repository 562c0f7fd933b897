#include "verify/range.hpp"

#include <fmt/format.h>

#include "metric/space.hpp"

namespace nukc {
namespace {

/// Whether a class that has balls, and a radius above 0, passes the test.
bool any_radius(const Instance& instance, const std::function<bool(double)>& passes) {
  const Model& model = instance.model();
  for (std::size_t i = 0; i < instance.classes().size(); ++i) {
    const auto [radius, count] = instance.classes()[i];
    const bool has_balls = count > 0 || (model.objective && model.objective->ball_class == i) ||
                           std::ranges::count(model.fixed, i, &Center::ball_class) > 0;
    if (has_balls && radius > 0 && passes(radius)) return true;
  }
  return false;
}

bool has_a_ball_too_small(const Instance& instance, double dilation) {
  return Space::clamping_of(instance.metric()).from_below && dilation > 0 &&
         any_radius(instance, [&](double radius) { return dilation < kLeastUnclampedDistance / radius; });
}

bool has_a_ball_too_large(const Instance& instance, double dilation) {
  return Space::clamping_of(instance.metric()).from_above && dilation < kInfinity &&
         any_radius(instance, [&](double radius) { return dilation >= kLargestDistance / radius; });
}

}  // namespace

void require_unclamped(const Instance& instance, double dilation) {
  if (has_a_ball_too_small(instance, dilation)) {
    throw OutOfRange(fmt::format(
        "the answer depends on distances below {}, which are out of range; multiply the input by a power of "
        "ten, or round its tiniest values to 0",
        kLeastUnclampedDistance));
  }
  if (has_a_ball_too_large(instance, dilation)) {
    throw OutOfRange(fmt::format(
        "the answer depends on distances of {} or more, which are out of range; divide the input by a power "
        "of ten, or write inf where there is no route",
        kLargestDistance));
  }
}

double unclamped_lower_bound(const Instance& instance, double lower_bound) {
  return has_a_ball_too_small(instance, lower_bound) ? 0 : lower_bound;
}

}  // namespace nukc
