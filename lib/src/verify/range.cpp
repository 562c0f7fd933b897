#include "verify/range.hpp"

#include <fmt/format.h>

#include "metric/space.hpp"

namespace nukc {
namespace {

bool has_a_ball_too_small(const Instance& instance, double dilation) {
  return Space::clamping_of(instance.metric()).from_below && dilation > 0 &&
         std::ranges::any_of(instance.classes(), [&](const BallClass& balls) {
           return balls.count > 0 && balls.radius > 0 && dilation < kLeastUnclampedDistance / balls.radius;
         });
}

bool has_a_ball_too_large(const Instance& instance, double dilation) {
  return Space::clamping_of(instance.metric()).from_above && dilation < kInfinity &&
         std::ranges::any_of(
             instance.classes(),
             [&](const BallClass& balls) {
               return balls.count > 0 && balls.radius > 0 && dilation >= kLargestDistance / balls.radius;
             });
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
