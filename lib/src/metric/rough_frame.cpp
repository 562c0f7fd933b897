#include "metric/rough_frame.hpp"

#include "util/numbers.hpp"
#include "util/vectorized.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

constexpr double kFloatRoundoff = 0x1p-24;

/// A few strays do not draw the median away from the other points, as they would the mean.
std::vector<double> median_of_sample(const PointSpace& space, std::span<const Index> points) {
  constexpr std::size_t kSample = 7;
  std::vector<double> median(space.dimension());
  std::array<double, kSample> values;
  for (std::size_t axis = 0; axis < median.size(); ++axis) {
    for (std::size_t i = 0; i < kSample; ++i) {
      values[i] = space.coordinate(points[i * points.size() / kSample], axis);
    }
    std::ranges::nth_element(values, values.begin() + kSample / 2);
    median[axis] = values[kSample / 2];
  }
  work_done += 50 * median.size();
  return median;
}

/// A power of two that keeps coordinates below 2³², so that no key overflows. It stays small enough not to
/// magnify what the exact keys lose to underflow.
double frame_scale(double largest_coordinate) {
  constexpr int kLargestExponent = 400;
  int exponent = 0;
  std::frexp(largest_coordinate, &exponent);
  return std::ldexp(1, std::min(31 - exponent, kLargestExponent));
}

double relative_error(Norm norm, std::size_t dimension) {
  const double per_axis = norm == Norm::chebyshev ? 0 : norm == Norm::manhattan ? 1 : 0.5;
  return 1.01 * (per_axis * static_cast<double>(dimension) + 12) * kFloatRoundoff;
}

NUKC_VECTORIZED void write_depths(std::span<RoughNeighbor> members, bool squares, float slack, float factor) {
  for (RoughNeighbor& member : members) {
    const float depth = ((squares ? std::sqrt(member.depth) : member.depth) - slack) * factor;
    member = {member.slot, depth > 0 ? depth : 0};
  }
}

}  // namespace

RoughFrame::RoughFrame(const PointSpace& space, std::span<const Index> points)
    : space_(space),
      origin_(median_of_sample(space, points)),
      scale_(frame_scale(space.largest_coordinate())),
      error_(relative_error(space.norm(), space.dimension())),
      squares_(space.norm() != Norm::manhattan && space.norm() != Norm::chebyshev) {}

float RoughFrame::convert(Index point, float* probe) const {
  work_done += 15 + origin_.size() / 2;
  const double key = space_.center(point, origin_, scale_, probe);
  const double length = scale_ * (squares_ ? std::sqrt(key) : key);
  return static_cast<float>(3 * kFloatRoundoff * length + static_cast<double>(origin_.size()) * 0x1p-60);
}

double RoughFrame::distance_at(double length) const {
  const double chord = std::max(0.0, length / scale_);
  return space_.is_spherical() ? space_.key_to_distance(chord * chord) : chord;
}

bool RoughFrame::resolves(double radius, float slack) const {
  // Room for the rounding of a depth.
  constexpr double kAllowed = 0.99 * kRoughness;
  // Distance is convex in length, so the doubt is greatest at the rim.
  const double outermost = true_at_most(rough_at_most(length_at(radius), slack), slack);
  const double doubt = 3 * error_ * outermost + 2 * slack;
  const double rim = std::min(outermost, length_at(kInfinity));
  return radius > 0 && distance_at(rim) - distance_at(rim - doubt) <= kAllowed * radius;
}

void RoughFrame::keys_to_depths(double radius, float slack, std::span<RoughNeighbor> members) const {
  if (space_.is_spherical()) {
    work_done += 15 * members.size();
    for (RoughNeighbor& member : members) {
      member.depth = rounded_down(distance_at((length_of(member.depth) - slack) / (1 + error_)) / radius);
    }
    return;
  }
  // A smaller factor leaves all depths near 0, and as a float it could be rounded far up.
  constexpr double kLeastFactor = 0x1p-60;
  const double factor = 1 / (length_at(radius) * (1 + error_));
  work_done += members.size() / 4;
  write_depths(members, squares_, slack, factor < kLeastFactor ? 0 : static_cast<float>(factor));
}

}  // namespace nukc
