#include "output/plot/panel.hpp"

#include <fmt/format.h>

#include <numeric>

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
  std::vector<std::size_t> order(scene.balls.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t ball) {
    return scene.drawn_radius(scene.balls[ball].ball_class);
  });
  std::string svg = fmt::format("<g class=\"balls\" fill-opacity=\"0.1\" stroke-width=\"{}\">\n", line_width);
  for (const std::size_t ball : order) {
    const auto [point, ball_class] = scene.balls[ball];
    const Place place = scene.sketch.places[point];
    const double radius = scene.drawn_radius(ball_class);
    std::string line = fmt::format(R"(stroke="{}")", class_color(ball_class));
    if (scene.is_fixed(ball)) line.append(" ").append(kFixedRim);
    const std::string paint = fmt::format(R"(fill="{}" {})", class_color(ball_class), line);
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
      svg += svg_path(rim, R"(fill="none" )" + line);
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
    const Center& center = scene.ball_of(scene.assigned[point]);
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

/// The squares shrink and fade as they crowd, so that the points still show over them.
std::string draw_sites(const Scene& scene, const View& view) {
  constexpr std::size_t kFew = 200;
  constexpr std::size_t kMany = 2000;
  std::vector<XY> sites;
  for (const Index place : scene.unused_sites) {
    const XY at = view.locate(scene.sketch.places[place]);
    if (view.pixels.holds(at)) sites.push_back(at);
  }
  if (sites.empty()) return "";
  const double thinning = sites.size() <= kFew ? 1 : sites.size() <= kMany ? 0.5 : 0.25;
  return fmt::format("<g class=\"sites\" stroke-opacity=\"{}\">\n{}</g>\n", thinning,
                     site_marks(sites, kSiteSide * thinning));
}

}  // namespace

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

  const std::vector<Center>& centers = scene.balls;
  const double thinning = !full ? 0.45 : centers.size() > 300 ? 0.4 : centers.size() > 60 ? 0.7 : 1;
  if (full) svg += draw_sites(scene, view);
  svg += draw_points(scene, view, detail);
  svg += scene.sketch.norm ? draw_balls(scene, view, 1.5 * thinning) : draw_spokes(scene, view);
  svg += "<g class=\"centers\">\n";
  for (std::size_t i = 0; i < centers.size(); ++i) {
    svg += center_mark(view.locate(scene.sketch.places[centers[i].point]), kCenterRadius * thinning,
                       class_color(centers[i].ball_class), scene.is_fixed(i));
  }
  return svg + "</g>\n</g>\n";
}

}  // namespace nukc::output
