#include <cmath>

#include "output/plot/globe.hpp"

namespace nukc::output {
namespace {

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
    for (const double turn : {-360, 0, 360}) {
      shape.parts.push_back(part(center[0], eastward(center) + turn, degrees));
    }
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

  /// Latitudes from a ball's south to its north, dense where its rim runs along a parallel.
  static std::vector<double> parallels_through(double latitude, double degrees) {
    constexpr int kSteps = kCurveSteps / 2;
    const double breaks[] = {std::max(-90.0, latitude - degrees), std::abs(latitude - degrees + 90) - 90,
                             90 - std::abs(latitude + degrees - 90), std::min(90.0, latitude + degrees)};
    std::vector<double> parallels;
    for (int band = 0; band < 3; ++band) {
      for (int i = 0; i <= kSteps && (band == 1 || breaks[band + 1] - breaks[band] > 1e-9); ++i) {
        parallels.push_back(
            std::lerp(breaks[band], breaks[band + 1], (1 - std::cos(180 * kDegree * i / kSteps)) / 2));
      }
    }
    return parallels;
  }

  /// What lies on the map of a ball about a longitude that may be off it. It is traced parallel by parallel,
  /// which needs no special case for the poles.
  static Polyline part(double latitude, double east, double degrees) {
    Polyline left;
    Polyline right;
    bool on_map = false;
    for (const double parallel : parallels_through(latitude, degrees)) {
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

std::unique_ptr<Projection> world_projection(std::span<const Place> places) {
  return std::make_unique<WorldProjection>(middle_meridian(places));
}

}  // namespace nukc::output
