#include <cmath>
#include <numbers>

#include "output/plot/projection.hpp"

namespace nukc::output {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
constexpr double kKilometersPerDegree = 111.195;
constexpr int kCurveSteps = 360;

using Direction = std::array<double, 3>;

Direction direction_of(Place place) {
  const double across = std::cos(place[0] * kDegree);
  return {across * std::cos(place[1] * kDegree), across * std::sin(place[1] * kDegree),
          std::sin(place[0] * kDegree)};
}

Place place_of(Direction to) {
  return {std::atan2(to[2], std::hypot(to[0], to[1])) / kDegree, std::atan2(to[1], to[0]) / kDegree};
}

double degrees_apart(Place first, Place second) {
  const Direction a = direction_of(first);
  const Direction b = direction_of(second);
  return 2 * std::asin(std::min(1.0, std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) / 2)) / kDegree;
}

Place mean_place(std::span<const Place> places) {
  Direction sum = {};
  for (const Place& place : places)
    std::ranges::transform(sum, direction_of(place), sum.begin(), std::plus());
  return place_of(sum);
}

/// The places at `degrees` from the center, once around.
std::vector<Place> small_circle(Place center, double degrees) {
  const Direction middle = direction_of(center);
  const Direction north = direction_of({center[0] + 90, center[1]});
  const Direction east = direction_of({0, center[1] + 90});
  std::vector<Place> circle;
  for (int i = 0; i <= kCurveSteps; ++i) {
    const double bearing = 360 * kDegree * i / kCurveSteps;
    Direction to = {};
    for (int axis = 0; axis < 3; ++axis) {
      const double outward = north[axis] * std::cos(bearing) + east[axis] * std::sin(bearing);
      to[axis] = middle[axis] * std::cos(degrees * kDegree) + outward * std::sin(degrees * kDegree);
    }
    circle.push_back(place_of(to));
  }
  return circle;
}

/// `hemispheres` is "NS" or "EW".
std::string degree_text(double degrees, double step, const char* hemispheres) {
  degrees = std::remainder(degrees, 360);
  const std::string number = tick_text(std::abs(degrees), step) + "°";
  return number == "0°" || std::abs(degrees) > 180 - step / 2 ? number : number + hemispheres[degrees < 0];
}

double degree_step(double least) { return least > 15 ? 30 : least > 10 ? 15 : round_step(least); }

/// Lambert's azimuthal equal-area projection, in radians at its middle.
class RegionProjection final : public Projection {
 public:
  explicit RegionProjection(Place middle) : middle_(middle) {}

  [[nodiscard]] XY project(Place place) const override {
    const Direction to = direction_of({place[0], place[1] - middle_[1]});
    const double sine = std::sin(middle_[0] * kDegree);
    const double cosine = std::cos(middle_[0] * kDegree);
    const double depth = 1 + sine * to[2] + cosine * to[0];
    if (depth < 1e-9) return {2, 0};  // the antipode is the whole rim
    const double scale = std::sqrt(2 / depth);
    return {scale * to[1], scale * (cosine * to[2] - sine * to[0])};
  }

  [[nodiscard]] BallShape ball(Place center, double radius) const override {
    const double degrees = radius / kKilometersPerDegree;
    // Near the antipode, far outside the frame, a rim would turn inside out.
    if (degrees_apart(middle_, center) + degrees > 175) return {};
    Polyline rim;
    for (const Place& place : small_circle(center, degrees)) rim.push_back(project(place));
    return {{rim}, {rim}};
  }

  [[nodiscard]] std::vector<GridLine> grid(const Box& frame) const override {
    const double reach =
        1.2 / kDegree *
        std::hypot(std::max(-frame.low.x, frame.high.x), std::max(-frame.low.y, frame.high.y));
    const double south = std::max(-90.0, middle_[0] - reach);
    const double north = std::min(90.0, middle_[0] + reach);
    const double half_width = std::min(180.0, reach / std::cos(std::max(-south, north) * kDegree));
    const double step = degree_step(frame.size() / kDegree / 12);
    const double wide_step = degree_step(std::max(step / std::cos(middle_[0] * kDegree), half_width / 12));
    std::vector<GridLine> lines;
    const auto add = [&](Place from, Place to, std::string label, bool across) {
      GridLine& grid_line = lines.emplace_back(GridLine{{}, std::move(label), across});
      for (int i = 0; i <= kCurveSteps; ++i) {
        const double along = static_cast<double>(i) / kCurveSteps;
        const Place place = {std::lerp(from[0], to[0], along), std::lerp(from[1], to[1], along)};
        if (degrees_apart(middle_, place) < 150) grid_line.line.push_back(project(place));
      }
    };
    const double west = middle_[1] - half_width;
    const double east = middle_[1] + half_width;
    for (auto i = std::llround(std::floor(south / step)) + 1; i * step < north; ++i) {
      add({i * step, west}, {i * step, east}, degree_text(i * step, step, "NS"), true);
    }
    for (auto i = std::llround(std::ceil(west / wide_step)); i * wide_step < east; ++i) {
      add({south, i * wide_step}, {north, i * wide_step}, degree_text(i * wide_step, wide_step, "EW"), false);
    }
    return lines;
  }

  [[nodiscard]] std::string name() const override { return "Lambert azimuthal equal-area projection"; }

 private:
  Place middle_;
};

/// The Equal Earth projection of Šavrič, Patterson and Jenny (2018).
class WorldProjection final : public Projection {
 public:
  explicit WorldProjection(double meridian) : meridian_(meridian) {}

  [[nodiscard]] XY project(Place place) const override { return at(place[0], eastward(place)); }

  [[nodiscard]] BallShape ball(Place center, double radius) const override {
    const double degrees = std::min(180.0, radius / kKilometersPerDegree);
    BallShape shape{.rim = {{}}};
    double before = 0;
    for (const Place& place : small_circle(center, degrees)) {
      if (std::abs(eastward(place) - before) > 90) shape.rim.emplace_back();
      before = eastward(place);
      shape.rim.back().push_back(project(place));
    }
    for (const double turn : {-360, 0, 360})
      shape.parts.push_back(part(center[0], eastward(center) + turn, degrees));
    return shape;
  }

  [[nodiscard]] std::vector<GridLine> grid(const Box& /*frame*/) const override {
    constexpr int kStep = 30;
    std::vector<GridLine> lines;
    for (int latitude = kStep - 90; latitude < 90; latitude += kStep) {
      lines.push_back({{at(latitude, -180), at(latitude, 180)}, degree_text(latitude, kStep, "NS"), true});
    }
    for (int longitude = -180; longitude < 180; longitude += kStep) {
      const std::string label = longitude % (2 * kStep) == 0 ? degree_text(longitude, kStep, "EW") : "";
      lines.push_back({meridian(eastward({0, 1.0 * longitude})), label, false});
    }
    return lines;
  }

  [[nodiscard]] Polyline horizon() const override { return part(0, 0, 180); }
  [[nodiscard]] std::string name() const override { return "Equal Earth projection"; }

 private:
  [[nodiscard]] double eastward(Place place) const { return std::remainder(place[1] - meridian_, 360); }

  static XY at(double latitude, double east) {
    constexpr double kA[] = {1.340264, -0.081106, 0.000893, 0.003796};
    constexpr double kHalfRoot3 = std::numbers::sqrt3 / 2;
    const double t = std::asin(kHalfRoot3 * std::sin(latitude * kDegree));
    const double t2 = t * t;
    const double t6 = t2 * t2 * t2;
    return {east * kDegree * std::cos(t) /
                (kHalfRoot3 * (kA[0] + 3 * kA[1] * t2 + t6 * (7 * kA[2] + 9 * kA[3] * t2))),
            t * (kA[0] + kA[1] * t2 + t6 * (kA[2] + kA[3] * t2))};
  }

  static Polyline meridian(double east) {
    Polyline line;
    for (int latitude = -90; latitude <= 90; ++latitude) line.push_back(at(latitude, east));
    return line;
  }

  /// What lies on the map of a ball about a longitude that may be off it. It is traced parallel by parallel,
  /// which needs no special case for the poles.
  static Polyline part(double latitude, double east, double degrees) {
    const double south = std::max(-90.0, latitude - degrees);
    const double north = std::min(90.0, latitude + degrees);
    Polyline left;
    Polyline right;
    bool on_map = false;
    for (int i = 0; i <= kCurveSteps / 2; ++i) {
      const double parallel = std::lerp(south, north, (1 - std::cos(360 * kDegree * i / kCurveSteps)) / 2);
      const double cosine =
          (std::cos(degrees * kDegree) - std::sin(parallel * kDegree) * std::sin(latitude * kDegree)) /
          (std::cos(parallel * kDegree) * std::cos(latitude * kDegree));
      const double half_width = degrees >= 180 ? 180 : std::acos(std::clamp(cosine, -1.0, 1.0)) / kDegree;
      on_map |= std::abs(east) - half_width < 180;
      left.push_back(at(parallel, std::clamp(east - half_width, -180.0, 180.0)));
      right.push_back(at(parallel, std::clamp(east + half_width, -180.0, 180.0)));
    }
    left.insert(left.end(), right.rbegin(), right.rend());
    left.push_back(left.front());
    return on_map ? left : Polyline();
  }

  double meridian_;
};

/// Greenwich for places all around the world, and otherwise the meridian that most of them lie near.
double middle_meridian(std::span<const Place> places) {
  const double mean = mean_place(places)[1];
  const auto share_within = [&](double degrees, double meridian) {
    const auto near = [&](const Place& place) {
      return std::abs(std::remainder(place[1] - meridian, 360)) < degrees;
    };
    return static_cast<double>(std::ranges::count_if(places, near)) / static_cast<double>(places.size());
  };
  return share_within(90, mean) > 0.9 || share_within(30, 180) > 0.25 ? 10 * std::round(mean / 10) : 0;
}

}  // namespace

std::unique_ptr<Projection> globe_projection(std::span<const Place> places, double largest_radius) {
  const Place middle = mean_place(places);
  const bool regional =
      std::ranges::all_of(places, [&](const Place& place) { return degrees_apart(middle, place) < 80; });
  if (regional && largest_radius < 45 * kKilometersPerDegree)
    return std::make_unique<RegionProjection>(middle);
  return std::make_unique<WorldProjection>(middle_meridian(places));
}

std::vector<double> remoteness(std::span<const Place> places, bool on_globe) {
  Place middle = on_globe ? mean_place(places) : Place();
  std::vector<double> values(places.size());
  for (int axis = 0; axis < 2 && !on_globe; ++axis) {
    std::ranges::transform(places, values.begin(), [&](const Place& place) { return place[axis]; });
    std::ranges::nth_element(values, values.begin() + values.size() / 2);
    middle[axis] = values[values.size() / 2];
  }
  std::ranges::transform(places, values.begin(), [&](const Place& place) {
    return on_globe ? degrees_apart(middle, place) : std::hypot(place[0] - middle[0], place[1] - middle[1]);
  });
  return values;
}

}  // namespace nukc::output
