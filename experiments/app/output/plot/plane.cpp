#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "output/plot/projection.hpp"

namespace nukc::output {
namespace {

class PlaneProjection final : public Projection {
 public:
  explicit PlaneProjection(Norm norm) : norm_(norm) {}

  [[nodiscard]] XY project(Place place) const override { return {place[0], place[1]}; }

  [[nodiscard]] BallShape ball(Place center, double radius) const override {
    const int corners = norm_ == Norm::euclidean ? 180 : 4;
    const double turn = norm_ == Norm::chebyshev ? 0.5 : 0;
    const double reach = norm_ == Norm::chebyshev ? radius * std::numbers::sqrt2 : radius;
    Polyline rim;
    for (int i = 0; i <= corners; ++i) {
      const double angle = 2 * std::numbers::pi * (i + turn) / corners;
      rim.push_back({center[0] + reach * std::cos(angle), center[1] + reach * std::sin(angle)});
    }
    return {{rim}, {rim}};
  }

  [[nodiscard]] std::vector<GridLine> grid(const Box& frame) const override {
    constexpr int kMostLines = 10;
    const double step = round_step(frame.size() / kMostLines);
    std::vector<GridLine> lines;
    for (int i = 0; i <= kMostLines; ++i) {
      const double x = (std::ceil(frame.low.x / step) + i) * step;
      const double y = (std::ceil(frame.low.y / step) + i) * step;
      if (x < frame.high.x) {
        lines.push_back({{{x, frame.low.y}, {x, frame.high.y}}, tick_text(x, step), false});
      }
      if (y < frame.high.y) {
        lines.push_back({{{frame.low.x, y}, {frame.high.x, y}}, tick_text(y, step), true});
      }
    }
    return lines;
  }

 private:
  Norm norm_;
};

}  // namespace

std::unique_ptr<Projection> plane_projection(Norm norm) { return std::make_unique<PlaneProjection>(norm); }

double round_step(double step) {
  const double power = std::pow(10, std::floor(std::log10(step)));
  return power * (step <= power ? 1 : step <= 2 * power ? 2 : step <= 5 * power ? 5 : 10);
}

std::string tick_text(double value, double step) {
  if (!(std::abs(value) >= step / 2)) return "0";
  const double last_digit = std::floor(std::log10(step) + 1e-9);
  if (step >= 1e-5 && step < 1e7) {
    return fmt::format("{:.{}f}", value, static_cast<int>(std::max(0.0, -last_digit)));
  }
  const double digits = std::floor(std::log10(std::abs(value)) + 1e-9) - last_digit + 1;
  return fmt::format("{:.{}g}", value, digits < 17 ? static_cast<int>(digits) : 17);
}

}  // namespace nukc::output
