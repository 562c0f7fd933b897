// The pictures that have axes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "explain/card.hpp"
#include "explain/pictures.hpp"
#include "output/placement.hpp"
#include "output/plot/marks.hpp"
#include "output/plot/svg.hpp"

namespace nukc::explain {
namespace {

using output::Box;
using output::faint;
using output::svg_box;
using output::svg_circle;
using output::svg_text;
using output::XY;

constexpr double kChartWidth = 760;

/// Maps positive values to pixels on a logarithmic scale, and any other to its low end.
class LogAxis {
 public:
  LogAxis(const std::vector<double>& values, double from, double to) : from_(from), to_(to) {
    constexpr double kMargin = 1.15;
    for (const double value : values) {
      if (!(value > 0 && value < kInfinity)) continue;
      low_ = std::min(low_, std::log(value) - std::log(kMargin));
      high_ = std::max(high_, std::log(value) + std::log(kMargin));
    }
    if (low_ > high_) std::tie(low_, high_) = std::pair(-1, 1);
  }

  double operator()(double value) const {
    const double share = value > 0 ? (std::log(value) - low_) / (high_ - low_) : 0;
    return std::lerp(from_, to_, std::clamp(share, 0.0, 1.0));
  }

  /// Round values, at least `gap` pixels apart.
  [[nodiscard]] std::vector<double> ticks(double gap) const {
    std::vector<double> chosen;
    const auto first = static_cast<int>(std::floor(low_ / std::numbers::ln10));
    for (const double mantissa : {1.0, 5.0, 2.0, 3.0, 1.5, 7.0, 4.0, 1.2, 2.5, 6.0, 8.0}) {
      for (int power = first; power * std::numbers::ln10 <= high_; ++power) {
        const double value = mantissa * std::pow(10, power);
        const auto is_near = [&](double other) { return std::abs((*this)(other) - (*this)(value)) < gap; };
        if (std::log(value) >= low_ && std::log(value) <= high_ && std::ranges::none_of(chosen, is_near)) {
          chosen.push_back(value);
        }
      }
    }
    return chosen;
  }

 private:
  double from_;
  double to_;
  double low_ = kInfinity;
  double high_ = -kInfinity;
};

std::string chart_line(XY from, XY to, const char* color, double width) {
  return output::svg_path(output::path_through({from, to}), output::stroke(color, width));
}

std::string anchored(std::string_view anchor) {
  return fmt::format(R"({} text-anchor="{}")", faint(13), anchor);
}

std::string lower_axis(const LogAxis& axis, const Box& area, std::string_view name) {
  std::string svg;
  for (const double tick : axis.ticks(60)) {
    svg += chart_line({axis(tick), area.low.y}, {axis(tick), area.high.y}, "#e4e9ee", 1);
    svg += svg_text({axis(tick), area.high.y + 17}, output::figure(tick, 3), anchored("middle"));
  }
  return svg + svg_text({area.middle().x, area.high.y + 37}, name, anchored("middle"));
}

}  // namespace

const char* outcome_color(std::string_view outcome) {
  if (outcome == "accepted") return "#1a7f4b";
  return outcome == "refuted" ? output::kOutlierColor : outcome == "rejected" ? "#b8651b" : output::kFaintInk;
}

std::string draw_gauge(std::string_view name, double value, std::string_view limit_name, double limit,
                       const char* color) {
  constexpr double kLeft = 60;
  constexpr double kLength = 520;
  const double least = std::min(0.0, limit);
  const double range = std::max(1.0, std::max(value, limit) - least);
  const auto at = [&](double amount) { return kLeft + kLength * (amount - least) / range; };
  std::string svg = svg_box({{at(least), 24}, {at(least + range), 40}}, R"(fill="#eef2f5")");
  svg += svg_box({{at(0), 24}, {at(std::max(0.0, value)), 40}},
                 fmt::format(R"(fill="{}" fill-opacity="0.75")", color));
  svg += chart_line({at(limit), 19}, {at(limit), 45}, output::kInk, 2.5);
  svg += svg_text({at(limit), 14}, fmt::format("{} = {}", limit_name, number(limit)),
                  R"(font-size="13" text-anchor="middle")");
  svg += svg_text({kLeft + kLength + 12, 37}, fmt::format("{} = {}", name, number(value)),
                  fmt::format(R"(font-size="13" font-weight="bold" fill="{}")", color));
  return svg_element(kChartWidth, 50, fmt::format("{} against {}", name, limit_name), svg);
}

std::string draw_bisection(const std::vector<Probe>& probes) {
  const double row = std::clamp(420.0 / static_cast<double>(probes.size()), 4.0, 24.0);
  const Box area{{70, 6}, {kChartWidth - 10, 6 + row * static_cast<double>(probes.size())}};
  std::vector<double> dilations;
  dilations.reserve(probes.size());
  for (const Probe& probe : probes) dilations.push_back(probe.end["dilation"]);
  const LogAxis axis(dilations, area.low.x, area.high.x);
  std::string svg = lower_axis(axis, area, "dilation α, on a logarithmic scale");
  double no = 0;
  double yes = kInfinity;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Event& end = probes[i].end;
    const double y = area.low.y + row * (static_cast<double>(i) + 0.5);
    svg += svg_box({{axis(no), y - row / 3}, {std::max(axis(no), axis(yes)), y + row / 3}},
                   R"(fill="#9fb3c8" fill-opacity="0.3")");
    (end.name == "accepted" ? yes : no) = end["dilation"];
    const XY at{axis(end["dilation"]), y};
    const char* const color = outcome_color(end.name);
    svg += end.name == "accepted" ? svg_circle(at, 5, fmt::format(R"(fill="{}")", color))
           : end.name == "refuted" || end.name == "rejected"
               ? output::svg_path(output::path_of_crosses({at}, 4.5), output::stroke(color, 2.4))
               : svg_circle(at, 4.5, R"(fill="white" )" + output::stroke(color, 2));
    if (row >= 14) svg += svg_text({area.low.x - 10, y + 4}, fmt::format("probe {}", i + 1), anchored("end"));
  }
  return svg_element(kChartWidth, area.high.y + 44, "The dilations that the bisection has tried", svg);
}

std::string draw_trials(const std::vector<Event>& trials, const std::vector<double>& radii) {
  const Box area{{80, 8}, {kChartWidth - 10, 330}};
  const std::size_t last = radii.size() - 1;
  const bool has_two = last > 0 && radii.back() > 0;
  std::vector<double> across;
  std::vector<double> up;
  for (const Event& trial : trials) {
    across.push_back(trial.radii.front() / radii.front());
    up.push_back(has_two ? trial.radii.back() / radii.back() : static_cast<double>(up.size() + 1));
  }
  const LogAxis x(across, area.low.x, area.high.x);
  const LogAxis y(up, area.high.y, area.low.y);
  std::string svg = lower_axis(
      x, area,
      has_two ? "radius of the stars, in multiples of r₁" : "radius of the partition, in multiples of r₁");
  for (const double tick : y.ticks(35)) {
    svg += chart_line({area.low.x, y(tick)}, {area.high.x, y(tick)}, "#e4e9ee", 1);
    svg += svg_text({area.low.x - 8, y(tick) + 4}, output::figure(tick, 3), anchored("end"));
  }
  svg += svg_text({-area.middle().y, 24},
                  !has_two    ? "number of the rounding"
                  : last == 1 ? "radius of the leaves, in multiples of r₂"
                              : "radius of the leaves, in smallest radii",
                  anchored("middle") + R"svg( transform="rotate(-90)")svg");
  output::Polyline way;
  for (std::size_t i = 0; i < trials.size(); ++i) {
    svg += svg_circle({x(across[i]), y(up[i])}, 2.5, R"(fill="#8593a1" fill-opacity="0.55")");
    if (trials[i]["dilation"] < kInfinity) way.push_back({x(across[i]), y(up[i])});
  }
  const char* const color = outcome_color("accepted");
  svg += output::svg_path(output::path_through(way), R"(fill="none" )" + output::stroke(color, 1.5));
  for (const XY at : way) svg += svg_circle(at, 4, fmt::format(R"(fill="{}")", color));
  if (!way.empty()) svg += svg_circle(way.back(), 9, R"(fill="none" )" + output::stroke(color, 2));
  return svg_element(kChartWidth, area.high.y + 44, "The radii that tightening has tried", svg);
}

}  // namespace nukc::explain
