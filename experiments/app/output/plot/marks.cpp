#include "output/plot/marks.hpp"

#include <fmt/format.h>

#include <cmath>

#include "output/plot/svg.hpp"

namespace nukc::output {
namespace {

/// In pixels. Dots shrink with the number of points, so that a crowd keeps its texture.
double plain_dot_size(const Scene& scene) {
  return std::clamp(28 / std::pow(static_cast<double>(scene.assigned.size()), 0.27), 1.0, 7.0);
}

}  // namespace

const char* class_color(std::size_t ball_class) {
  constexpr const char* kColors[] = {"#0072b2", "#009e73", "#e69f00", "#8e5bb5",
                                     "#56b4e9", "#cc79a7", "#8c6d31", "#5f6b76"};
  return kColors[ball_class % std::size(kColors)];
}

std::string faint(double size) { return fmt::format(R"(font-size="{}" fill="{}")", size, kFaintInk); }

std::string stroke(const char* color, double width) {
  return fmt::format(R"(stroke="{}" stroke-width="{:.1f}")", color, width);
}

std::string center_mark(XY at, double radius, const char* color, bool fixed) {
  const std::string paint = fmt::format(R"(fill="{}" {})", color, stroke(kInk, radius / 3));
  if (!fixed) return svg_circle(at, radius, paint);
  const double reach = 1.8 * radius;  // a triangle looks smaller than a disc of its area
  const XY foot = {reach * std::sqrt(0.75), at.y + reach / 2};
  return svg_path(
      path_through({{at.x, at.y - reach}, {at.x + foot.x, foot.y}, {at.x - foot.x, foot.y}}) + "z", paint);
}

std::string site_marks(const std::vector<XY>& sites, double side) {
  return svg_path(path_of_squares(sites, side),
                  R"(fill="none" stroke-linejoin="miter" )" + stroke(kFaintInk, side / 6));
}

double dot_size_of_weight(const Scene& scene, double weight) {
  // The heaviest point has twenty times the area of a plain dot, and the lightest still shows.
  constexpr double kLargest = 4.5;
  constexpr double kSmallest = 0.5;
  // In pixels. In a crowd the plain dots are too small to leave room for differences.
  constexpr double kLeastOfLargest = 18;
  // Dots of one size share a path, in which they merge.
  constexpr double kStep = 0.5;
  const double plain = plain_dot_size(scene);
  const double largest = std::max(kLargest * plain, kLeastOfLargest);
  const double size = std::max(kSmallest * plain, largest * std::sqrt(weight / scene.heaviest));
  return std::max(1.0, std::round(size / kStep) * kStep);
}

double dot_size(const Scene& scene, std::size_t point) {
  return scene.heaviest > 0 ? dot_size_of_weight(scene, scene.placement.instance.model().weights[point])
                            : plain_dot_size(scene);
}

}  // namespace nukc::output
