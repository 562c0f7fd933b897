#include "output/plot.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text.hpp"
#include "output/plot/panel.hpp"
#include "output/plot/svg.hpp"

namespace nukc::output {
namespace {

constexpr double kPageMargin = 28;
constexpr double kPanelTop = 100;
constexpr double kSidebarWidth = 290;

std::string faint(double size) { return fmt::format(R"(font-size="{}" fill="{}")", size, kFaintInk); }

std::string plot_subtitle(const Scene& scene) {
  const Placement& placement = scene.placement;
  std::string text =
      fmt::format("{} of {} covered by {} at dilation {}", placement.covered,
                  io::counted(placement.instance.size(), "point"),
                  io::counted(placement.centers.size(), "ball"), figure(placement.dilation, 5));
  if (placement.extra_balls > 0) {
    text += fmt::format("; {} extra, so no solution for the counts given", placement.extra_balls);
  } else if (const auto bound = placement.lower_bound) {
    text += *bound >= placement.dilation ? ", which is optimal"
                                         : fmt::format("; lower bound {}, gap {}", figure(*bound, 5),
                                                       gap_text(placement.dilation, *bound));
  }
  return text;
}

std::string plot_caption(const Scene& scene, const View& view) {
  std::string text = fmt::format("Distance: {}.", scene.placement.metric);
  const auto axis = [&](std::size_t i) {
    return i < scene.axes.size() && !scene.axes[i].empty() ? shortened(scene.axes[i], 24)
                                                           : fmt::format("coordinate {}", i + 1);
  };
  if (!view.projection->name().empty()) {
    text += fmt::format(" {}.", view.projection->name());
  } else if (scene.sketch.dimension > 2) {
    text += fmt::format(" Across: {}; up: {}. Only 2 of {} coordinates show, so an outlier may seem covered.",
                        axis(0), axis(1), scene.sketch.dimension);
  } else if (!scene.axes.empty()) {
    text += scene.sketch.dimension == 1 ? fmt::format(" Across: {}.", axis(0))
                                        : fmt::format(" Across: {}; up: {}.", axis(0), axis(1));
  }
  return scene.sketch.norm ? text : text + " Lines join points to their centers.";
}

/// Draws downward from `corner`, and moves it below what was drawn.
std::string draw_legend(const Scene& scene, XY& corner) {
  constexpr std::size_t kMostRows = 10;
  constexpr double kRow = 50;
  const Placement& placement = scene.placement;
  const auto& classes = placement.instance.classes();
  std::string svg = "<g class=\"legend\">\n";
  const auto row = [&](const std::string& text, const std::string& remark) {
    svg += svg_text({corner.x + 46, corner.y + 16}, text) +
           svg_text({corner.x + 46, corner.y + 34}, remark, faint(14));
    corner.y += kRow;
  };
  for (std::size_t i = 0; i < std::min(classes.size(), kMostRows); ++i) {
    const XY mark = {corner.x + 17, corner.y + 20};
    svg += svg_circle(
        mark, 16,
        fmt::format(R"(fill="{0}" fill-opacity="0.1" stroke="{0}" stroke-width="1.5")", class_color(i)));
    svg += center_mark(mark, 4.5, i);
    row(fmt::format("radius {}{}", figure(placement.radius(i), 4), placement.unit()),
        fmt::format("class {}: {}", i, placement.balls_used(i)));
  }
  if (classes.size() > kMostRows) row(fmt::format("and {} more", classes.size() - kMostRows), "classes");
  svg += svg_path(
      path_of_dots(
          {{corner.x + 11, corner.y + 24}, {corner.x + 17, corner.y + 14}, {corner.x + 24, corner.y + 23}},
          1),
      fmt::format(R"(stroke="{}" stroke-width="4")", kFaintInk));
  row(io::counted(placement.covered, "covered point"), "in the color of their ball");
  if (placement.instance.outliers() > 0) {
    svg += svg_path(path_of_crosses({{corner.x + 17, corner.y + 20}}, 5),
                    fmt::format(R"(stroke="{}" stroke-width="2.2")", kOutlierColor));
    row(io::counted(placement.instance.size() - placement.covered, "outlier"),
        fmt::format("{} allowed", placement.instance.outliers()));
  }
  return svg + "</g>\n";
}

/// A small view of all points, if some lie outside the main one. Moves `corner` as draw_legend does.
std::string draw_overview(const Scene& scene, const View& main, XY& corner) {
  const std::size_t outside = std::ranges::count_if(scene.sketch.places, [&](const Place& place) {
    return !main.pixels.grown(1).holds(main.locate(place));
  });
  if (outside == 0) return "";
  const View view = fit_view(scene, scene.sketch.places,
                             {{corner.x, corner.y + 44}, {corner.x + kSidebarWidth, corner.y + 264}});
  const std::string text = fmt::format("Overview, with the {} off the {}", io::counted(outside, "point"),
                                       scene.sketch.norm == Norm::haversine ? "map" : "plot");
  const std::string svg =
      svg_text({corner.x, corner.y + 32}, text, faint(14)) + draw_panel(scene, view, Detail::overview);
  corner.y = view.pixels.high.y;
  return svg;
}

/// The room that the values along the left edge take.
double left_gutter(const View& view) {
  double widest = 0;
  for (const GridLine& line : view.projection->grid(view.frame)) {
    if (line.across) widest = std::max(widest, text_width(line.label, 13));
  }
  return std::ceil(widest) + 8;
}

}  // namespace

std::string plot_svg(const Scene& scene) {
  View view = fit_view(scene, main_places(scene), {{0, kPanelTop}, {1120, kPanelTop + 720}});
  const double shift = kPageMargin + left_gutter(view);
  view.pixels.low.x += shift;
  view.pixels.high.x += shift;

  const std::string title = shortened(scene.title, 70);
  std::string body = svg_text({kPageMargin, 48}, title, R"(font-size="26" font-weight="bold")");
  body += svg_text({kPageMargin, 76}, plot_subtitle(scene), faint(17));
  body += draw_panel(scene, view, Detail::full);
  body += draw_grid_labels(view);
  body += draw_center_labels(scene, view);
  XY corner = {view.pixels.high.x + kPageMargin, kPanelTop};
  body += draw_legend(scene, corner);
  const std::string overview = draw_overview(scene, view, corner);
  const double bottom = std::max(view.pixels.high.y + 24, corner.y) + 24;
  const std::string caption = plot_caption(scene, view);
  body += overview + svg_text({kPageMargin, bottom}, caption, faint(13));
  const double right =
      std::max({corner.x + kSidebarWidth - (overview.empty() ? 30 : 0), text_width(title, 30),
                text_width(plot_subtitle(scene), 17), text_width(caption, 13)});

  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="17" fill="{2}" )"
      R"(stroke-linecap="round" stroke-linejoin="round">)"
      "\n<title>{3}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{4}</svg>\n",
      right + kPageMargin, bottom + 20, kInk, xml_text(title), body);
}

}  // namespace nukc::output
