#include "output/plot/panel.hpp"

#include <fmt/format.h>

#include <cmath>

#include "output/plot/svg.hpp"

namespace nukc::output {
namespace {

std::string joined_paths(const View& view, const std::vector<Polyline>& lines) {
  std::string data;
  for (const Polyline& line : lines) data += path_through(view.to_page(line));
  return data;
}

/// Larger balls first, so that they hide no small one.
std::string draw_balls(const Scene& scene, const View& view, double line_width) {
  std::vector<Center> centers = scene.placement.centers;
  std::ranges::stable_sort(centers, std::greater(),
                           [&](const Center& c) { return drawn_radius(scene, c.ball_class); });
  std::string svg = fmt::format("<g class=\"balls\" fill-opacity=\"0.1\" stroke-width=\"{}\">\n", line_width);
  for (const auto& [point, ball_class] : centers) {
    const Place place = scene.sketch.places[point];
    const double radius = drawn_radius(scene, ball_class);
    const std::string paint = fmt::format(R"(fill="{0}" stroke="{0}")", class_color(ball_class));
    if (scene.sketch.norm == Norm::euclidean) {
      svg += svg_circle(view.locate(place), radius * view.scale(), paint);
      continue;
    }
    const BallShape shape = view.projection->ball(place, radius);
    const std::string parts = joined_paths(view, shape.parts);
    const std::string rim = joined_paths(view, shape.rim);
    if (parts == rim) {
      svg += svg_path(parts, paint);
    } else {
      svg += svg_path(parts, fmt::format(R"(fill="{}")", class_color(ball_class)));
      svg += svg_path(rim, fmt::format(R"(fill="none" stroke="{}")", class_color(ball_class)));
    }
  }
  return svg + "</g>\n";
}

/// Where the picture cannot show a ball, a line joins each point to its center.
std::string draw_spokes(const Scene& scene, const View& view) {
  constexpr std::size_t kMostSpokes = 5000;
  std::vector<std::string> spokes(scene.placement.instance.classes().size());
  for (std::size_t point = 0; point < scene.assigned.size();
       point += 1 + scene.assigned.size() / kMostSpokes) {
    if (scene.assigned[point].outlier) continue;
    const Center& center = scene.placement.centers[*scene.assigned[point].center];
    spokes[center.ball_class] += path_through(
        {view.locate(scene.sketch.places[point]), view.locate(scene.sketch.places[center.point])});
  }
  std::string svg;
  for (std::size_t i = 0; i < spokes.size(); ++i) {
    svg +=
        svg_path(spokes[i], fmt::format(R"(fill="none" stroke="{}" stroke-opacity="0.45")", class_color(i)));
  }
  return svg;
}

std::string draw_points(const Scene& scene, const View& view, Detail detail) {
  constexpr std::size_t kMostCrosses = 1000;
  std::vector<std::vector<XY>> by_class(scene.placement.instance.classes().size());
  std::vector<XY> outliers;
  for (std::size_t point = 0; point < scene.assigned.size(); ++point) {
    const XY at = view.locate(scene.sketch.places[point]);
    const Assignment& to = scene.assigned[point];
    if (!view.pixels.grown(1).holds(at)) continue;
    (to.outlier ? outliers : by_class[scene.placement.centers[*to.center].ball_class]).push_back(at);
  }
  const auto count = static_cast<double>(scene.assigned.size());
  const double dot = detail == Detail::full ? std::clamp(28 / std::pow(count, 0.27), 1.0, 7.0) : 1.4;
  const double cell = detail == Detail::overview || count > 100'000 ? 1 : count > 5000 ? 0.5 : 0.1;
  const auto stroke = [](const char* color, double width) {
    return fmt::format(R"(stroke="{}" stroke-width="{:.1f}")", color, width);
  };
  std::string svg = fmt::format("<g class=\"points\" stroke-opacity=\"{}\">\n", count > 200'000  ? 0.35
                                                                                : count > 20'000 ? 0.6
                                                                                                 : 0.75);
  for (std::size_t i = 0; i < by_class.size(); ++i) {
    svg += svg_path(path_of_dots(by_class[i], cell), stroke(class_color(i), dot));
  }
  svg += "</g>\n<g class=\"outliers\">\n";
  if (outliers.size() > kMostCrosses) {
    svg += svg_path(path_of_dots(outliers, cell), stroke(kOutlierColor, dot + 0.8));
  } else {
    const double arm = detail == Detail::overview ? 2
                       : outliers.size() > 100    ? 2.4
                       : outliers.size() > 20     ? 3.2
                                                  : 4;
    svg += svg_path(path_of_crosses(outliers, arm), stroke(kOutlierColor, arm / 2));
  }
  return svg + "</g>\n";
}

}  // namespace

const char* class_color(std::size_t ball_class) {
  constexpr const char* kColors[] = {"#0072b2", "#009e73", "#e69f00", "#8e5bb5",
                                     "#56b4e9", "#cc79a7", "#8c6d31", "#5f6b76"};
  return kColors[ball_class % std::size(kColors)];
}

std::string center_mark(XY at, double radius, std::size_t ball_class) {
  return svg_circle(at, radius,
                    fmt::format(R"(fill="{}" stroke="{}" stroke-width="{:.1f}")", class_color(ball_class),
                                kInk, radius / 3));
}

std::string draw_panel(const Scene& scene, const View& view, Detail detail) {
  const bool full = detail == Detail::full;
  const std::string horizon = path_through(view.to_page(view.projection->horizon()));
  const auto outline = [&](std::string_view style) {
    return horizon.empty() ? svg_box(view.pixels, style) : svg_path(horizon, style);
  };
  const char* const id = full ? "main" : "overview";
  std::string svg = outline(R"(fill="#f8fafc" stroke="#b6c0ca")");
  svg += fmt::format("<clipPath id=\"{0}\">{1}</clipPath>\n<g clip-path=\"url(#{0})\">\n", id,
                     svg_box(view.pixels.grown(horizon.empty() ? 0 : 8), ""));
  std::string grid;
  for (const GridLine& line : view.projection->grid(view.frame)) {
    grid += path_through(view.to_page(line.line));
  }
  svg += svg_path(grid, R"(fill="none" stroke="#dfe5eb" stroke-width="0.8")");

  const auto& centers = scene.placement.centers;
  const double thinning = !full ? 0.45 : centers.size() > 300 ? 0.4 : centers.size() > 60 ? 0.7 : 1;
  svg += draw_points(scene, view, detail);
  svg += scene.sketch.norm ? draw_balls(scene, view, 1.5 * thinning) : draw_spokes(scene, view);
  svg += "<g class=\"centers\">\n";
  for (const Center& center : centers) {
    svg += center_mark(view.locate(scene.sketch.places[center.point]), 4.5 * thinning, center.ball_class);
  }
  return svg + "</g>\n</g>\n";
}

}  // namespace nukc::output
