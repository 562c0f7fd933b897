#include <cmath>

#include "output/plot/globe.hpp"

namespace nukc::output {
namespace {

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

}  // namespace

std::unique_ptr<Projection> region_projection(Place middle) {
  return std::make_unique<RegionProjection>(middle);
}

}  // namespace nukc::output
