#include "metric/point_space.hpp"

#include <fmt/format.h>

#include <bit>

#include "metric/antipodal_index.hpp"
#include "metric/clamping.hpp"
#include "metric/kd_tree.hpp"
#include "metric/panel_index.hpp"
#include "metric/rough_frame.hpp"
#include "nukc/error.hpp"
#include "util/monotone.hpp"
#include "util/vectorized.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// The Earth's mean radius (IUGG), in kilometers.
constexpr double kEarthRadius = 6371.0088;

/// A key errs by some 10⁻¹⁵, and its arc by that over twice the arc's sine. This key lies 0.016 radians
/// before the antipode, where that is still far below the widening of radii.
constexpr double kAntipodalKey = 4 - 0x1p-12;

/// Unit vectors are good to 10⁻¹⁶ anyway. Without smaller components, no square of a difference underflows.
constexpr double kLeastComponent = 0x1p-200;

Space::Facts point_facts(std::size_t coordinates, std::size_t dimension, Norm norm) {
  if (dimension == 0 || coordinates % dimension != 0) {
    throw InputError(
        fmt::format("{} coordinates do not make points of dimension {}", coordinates, dimension));
  }
  constexpr std::array kNames{"euclidean", "manhattan", "chebyshev", "haversine", "angular"};
  return {.size = coordinates / dimension, .name = kNames.at(static_cast<std::size_t>(norm))};
}

/// NaN if there is one. The bit patterns of magnitudes have their order, with NaN on top.
NUKC_VECTORIZED double largest_magnitude(std::span<const double> values) {
  std::int64_t largest = 0;
  for (const double value : values) largest = std::max(largest, std::bit_cast<std::int64_t>(std::abs(value)));
  return std::bit_cast<double>(largest);
}

NUKC_VECTORIZED double largest_magnitude(std::span<const float> values) {
  std::int32_t largest = 0;
  for (const float value : values) largest = std::max(largest, std::bit_cast<std::int32_t>(std::abs(value)));
  return std::bit_cast<float>(largest);
}

template <class Value>
double checked_largest_coordinate(const std::vector<Value>& coordinates, std::size_t dimension) {
  // In tens of millions of dimensions the sum of the squares overflows sooner.
  const double limit = std::min(
      kLargestCoordinate, std::sqrt(std::numeric_limits<double>::max() / 8 / static_cast<double>(dimension)));
  const auto is_allowed = [&](double value) { return std::abs(value) <= limit; };
  const double largest = largest_magnitude(coordinates);
  if (is_allowed(largest)) return largest;
  const auto fault = std::ranges::find_if_not(coordinates, is_allowed);
  throw InputError(fmt::format("point {} has the coordinate {}; coordinates must lie within ±{}",
                               (fault - coordinates.begin()) / dimension, *fault, limit));
}

std::vector<double> globe_vectors(const std::vector<double>& degrees, std::size_t dimension) {
  if (dimension != 2) {
    throw InputError(
        fmt::format("haversine needs a latitude and a longitude, not {} coordinates", dimension));
  }
  constexpr double kRadian = std::numbers::pi / 180;
  std::vector<double> vectors;
  vectors.reserve(degrees.size() / 2 * 3);
  for (std::size_t i = 0; i < degrees.size(); i += 2) {
    const double latitude = degrees[i];
    if (std::abs(latitude) > 90) {
      throw InputError(fmt::format("point {} has the latitude {}, outside -90 to 90", i / 2, latitude));
    }
    // One place gets one vector, however it is written: at the poles, and on either side of the date line.
    double longitude = std::remainder(degrees[i + 1], 360);
    if (longitude == -180) longitude = 180;
    const double ring = std::abs(latitude) == 90 ? 0 : std::cos(latitude * kRadian);
    vectors.insert(vectors.end(), {ring * std::cos(longitude * kRadian), ring * std::sin(longitude * kRadian),
                                   std::sin(latitude * kRadian)});
  }
  return vectors;
}

std::vector<double> direction_vectors(std::vector<double> vectors, std::size_t dimension) {
  const std::vector<double> origin(dimension);
  const auto squared_length = key_kernels<double>(Norm::euclidean).key;
  for (std::size_t first = 0; first < vectors.size(); first += dimension) {
    const std::span vector(&vectors[first], dimension);
    const double largest = largest_magnitude(vector);
    if (largest == 0) {
      throw InputError(fmt::format("point {} is zero, and so has no angle", first / dimension));
    }
    for (double& value : vector) value /= largest;
    const double length = std::sqrt(squared_length(vector.data(), origin.data(), dimension));
    for (double& value : vector) value /= length;
  }
  return vectors;
}

/// A plain scan of a small set is over before an index is built.
bool is_worth_panels(std::size_t points, std::size_t dimension) {
  constexpr std::size_t kFewestPoints = 2000;
  constexpr std::size_t kFewestCoordinates = 128'000;
  return dimension <= RoughFrame::kMostDimensions &&
         (points >= kFewestPoints || points * dimension >= kFewestCoordinates);
}

}  // namespace

PointSpace::PointSpace(std::vector<double> coordinates, std::size_t dimension, Norm norm)
    : Space(point_facts(coordinates.size(), dimension, norm)),
      given_(std::move(coordinates)),
      given_dimension_(dimension),
      dimension_(dimension),
      norm_(norm),
      largest_coordinate_(checked_largest_coordinate(given_, dimension)) {
  set_rows(given_);
  if (is_spherical()) {
    set_unit_vectors();
  } else if (auto moved = clamp_coordinates(given_, dimension)) {
    clamp_to(std::make_unique<PointSpace>(std::move(*moved), dimension, norm), {.from_below = true});
    if (norm == Norm::euclidean) least_good_key_ = kLeastDistance * kLeastDistance;
  }
}

PointSpace::PointSpace(std::vector<float> coordinates, std::size_t dimension, Norm norm)
    : Space(point_facts(coordinates.size(), dimension, norm)),
      narrow_(std::move(coordinates)),
      given_dimension_(dimension),
      dimension_(dimension),
      norm_(norm),
      largest_coordinate_(checked_largest_coordinate(narrow_, dimension)) {
  set_rows(narrow_);
  if (is_spherical()) set_unit_vectors();
}

template <class Value>
void PointSpace::set_rows(const std::vector<Value>& rows) {
  rows_ = rows.data();
  row_bytes_ = dimension_ * sizeof(Value);
  kernels_ = key_kernels<Value>(norm_);
}

void PointSpace::set_unit_vectors() {
  const std::span<const double> values = given();
  narrow_ = std::vector<float>();
  const bool globe = norm_ == Norm::haversine;
  unit_vectors_ = globe ? globe_vectors(given_, dimension_)
                        : direction_vectors({values.begin(), values.end()}, dimension_);
  for (double& value : unit_vectors_) value = std::abs(value) < kLeastComponent ? 0 : value;
  dimension_ = unit_vectors_.size() / size();
  sphere_radius_ = globe ? kEarthRadius : 1;
  largest_good_key_ = kAntipodalKey;
  antipodal_distance_ = arc(kAntipodalKey);
  largest_coordinate_ = 1;
  set_rows(unit_vectors_);
}

std::span<const double> PointSpace::given() const {
  const std::scoped_lock lock(widening_);
  if (given_.empty()) given_.assign(narrow_.begin(), narrow_.end());
  return given_;
}

double PointSpace::arc(double squared_chord) const {
  return 2 * sphere_radius_ * std::asin(std::min(1.0, std::sqrt(squared_chord) / 2));
}

double PointSpace::antipodal_arc(Index from, Index to) const {
  // The chord to the antipode is short, and so has all its digits.
  double key = 0;
  for (std::size_t axis = 0; axis < dimension_; ++axis) {
    const double gap = coordinate(from, axis) + coordinate(to, axis);
    key += gap * gap;
  }
  return std::max(antipodal_distance_, half_circle() - arc(key));
}

double PointSpace::tiny_distance(Index from, Index to) const {
  double length = 0;
  for (std::size_t axis = 0; axis < dimension_; ++axis) {
    length = std::hypot(length, coordinate(from, axis) - coordinate(to, axis));
  }
  return length;
}

double PointSpace::key_limit(double radius) const {
  if (radius == 0 || norm_ == Norm::manhattan || norm_ == Norm::chebyshev) return radius;
  if (is_spherical() && radius >= arc(4)) return std::numeric_limits<double>::max();
  const double guess = chord(radius);
  return largest_within([this](double key) { return key_to_distance(key); }, radius, guess * guess);
}

void PointSpace::distances(Index from, std::span<const Index> to, double /*limit*/,
                           std::span<double> out) const {
  work_done += to.size() * (2 + dimension_ / 6);
  kernels_.keys(rows_, dimension_, from, to, out.data());
  if (is_spherical() || least_good_key_ > 0) {
    for (std::size_t i = 0; i < to.size(); ++i) out[i] = measured(from, to[i], out[i]);
  } else if (norm_ == Norm::euclidean) {
    for (double& value : out) value = std::sqrt(value);
  }
}

std::unique_ptr<BallIndex> PointSpace::index(std::span<const Index> points) const {
  constexpr std::size_t kFewestForTree = 64;
  if (points.size() < kFewestForTree) return Space::index(points);
  if (dimension_ <= kMostTreeDimensions) {
    std::unique_ptr<BallIndex> tree = make_kd_tree(*this, points);
    return is_spherical() ? with_exact_antipodes(std::move(tree), *this, points) : std::move(tree);
  }
  return is_worth_panels(points.size(), dimension_) ? make_panel_index(*this, points) : Space::index(points);
}

}  // namespace nukc
