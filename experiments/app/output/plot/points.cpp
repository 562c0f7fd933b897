// The points of a panel: dots in the color of their ball, and crosses for the outliers.
#include <fmt/format.h>

#include <map>

#include "output/plot/panel.hpp"
#include "output/plot/svg.hpp"

namespace nukc::output {
namespace {

constexpr double kOverviewDot = 1.4;

/// By diameter, the largest first, so that none hides a smaller one.
using Dots = std::map<double, std::vector<XY>, std::greater<>>;

std::string draw_dots(const Dots& dots, const char* color, double cell) {
  std::string svg;
  for (const auto& [size, places] : dots) svg += svg_path(path_of_dots(places, cell), stroke(color, size));
  return svg;
}

std::string draw_outliers(const Dots& outliers, Detail detail, double cell) {
  constexpr std::size_t kMostCrosses = 1000;
  constexpr double kBolder = 0.8;  // than a covered point, in pixels
  std::vector<XY> all;
  for (const auto& [size, places] : outliers) all.insert(all.end(), places.begin(), places.end());
  if (all.size() > kMostCrosses) {
    return svg_path(path_of_dots(all, cell), stroke(kOutlierColor, outliers.rbegin()->first + kBolder));
  }
  const double arm = detail == Detail::overview ? 2 : all.size() > 100 ? 2.4 : all.size() > 20 ? 3.2 : 4;
  return svg_path(path_of_crosses(all, arm), stroke(kOutlierColor, arm / 2));
}

}  // namespace

std::string draw_points(const Scene& scene, const View& view, Detail detail) {
  const bool full = detail == Detail::full;
  const bool shows_weight = full && scene.heaviest > 0;
  const double common_size = full ? dot_size(scene, 0) : kOverviewDot;
  std::vector<Dots> by_class(scene.placement.instance.classes().size());
  Dots outliers;
  Dots ignored;
  for (std::size_t point = 0; point < scene.assigned.size(); ++point) {
    const XY at = view.locate(scene.sketch.places[point]);
    const Assignment& to = scene.assigned[point];
    if (!view.pixels.grown(1).holds(at)) continue;
    Dots& kind = !to.outlier               ? by_class[scene.ball_of(to).ball_class]
                 : scene.is_ignored(point) ? ignored
                                           : outliers;
    kind[shows_weight ? dot_size(scene, point) : common_size].push_back(at);
  }
  const std::size_t count = scene.assigned.size();
  const double cell = !full || count > 100'000 ? 1 : count > 5000 ? 0.5 : 0.1;
  // Sized dots overlap more, and centers must stand out on them.
  const double opacity = count > 200'000 ? 0.35 : shows_weight ? 0.45 : count > 20'000 ? 0.6 : 0.75;
  std::string svg = fmt::format("<g class=\"points\" stroke-opacity=\"{}\">\n", opacity);
  for (std::size_t i = 0; i < by_class.size(); ++i) svg += draw_dots(by_class[i], class_color(i), cell);
  svg += draw_dots(ignored, kFaintInk, cell);
  if (shows_weight) svg += draw_dots(outliers, kOutlierColor, cell);
  return svg + "</g>\n<g class=\"outliers\">\n" + draw_outliers(outliers, detail, cell) + "</g>\n";
}

}  // namespace nukc::output
