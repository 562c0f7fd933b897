#include "output/plot.hpp"

#include <fmt/format.h>

#include <cmath>

#include "nukc/error.hpp"
#include "output/plot/legend.hpp"
#include "output/plot/panel.hpp"
#include "output/plot/svg.hpp"
#include "util/text.hpp"

namespace nukc::output {
namespace {

constexpr double kPageMargin = 28;
constexpr double kPanelTop = 100;
constexpr double kSidebarWidth = 290;

/// Such as ", which is optimal".
std::string verdict_on(const Placement& placement) {
  if (placement.extra_balls > 0) {
    return fmt::format("; {} extra, so no solution for the counts given", placement.extra_balls);
  }
  if (!placement.lower_bound) return "";
  const double bound = *placement.lower_bound;
  const Model& model = placement.instance.model();
  if (!model.objective) {
    return bound >= placement.dilation ? ", which is optimal"
                                       : fmt::format("; lower bound {}, gap {}", figure(bound, 5),
                                                     gap_text(placement.dilation, bound));
  }
  const std::string at = "at dilation " + figure(model.objective->dilation, 5);
  if (bound < placement.value()) {
    return fmt::format("; lower bound {}: {}", at, value_text(placement.instance, bound));
  }
  if (const auto ball_class = model.objective->ball_class) {
    const bool is_alone = placement.instance.classes().size() == 1;
    return fmt::format("; the fewest balls{} {}", is_alone ? "" : fmt::format(" of class {}", *ball_class),
                       at);
  }
  return fmt::format("; the most {} {}", model.weights.empty() ? "points" : "weight", at);
}

std::string plot_subtitle(const Placement& placement) {
  const std::size_t fixed = placement.instance.model().fixed.size();
  return fmt::format("{} of {} covered by {}{} at dilation {}{}", placement.covered,
                     io::counted(placement.instance.size(), "point"),
                     io::counted(placement.centers.size(), "ball"),
                     fixed > 0 ? fmt::format(" and {} fixed", fixed) : "", figure(placement.dilation, 5),
                     verdict_on(placement));
}

std::string plot_caption(const Scene& scene, const std::vector<std::string>& axes, const View& view) {
  std::string text = fmt::format("Distance: {}.", scene.placement.metric);
  const auto axis = [&](std::size_t i) {
    return i < axes.size() && !axes[i].empty() ? shortened(axes[i], 24) : fmt::format("coordinate {}", i + 1);
  };
  if (!view.projection->name().empty()) {
    text += fmt::format(" {}.", view.projection->name());
  } else if (scene.sketch.dimension > 2) {
    text += fmt::format(" Across: {}; up: {}. Only 2 of {} coordinates show, so an outlier may seem covered.",
                        axis(0), axis(1), scene.sketch.dimension);
  } else if (!axes.empty()) {
    text += scene.sketch.dimension == 1 ? fmt::format(" Across: {}.", axis(0))
                                        : fmt::format(" Across: {}; up: {}.", axis(0), axis(1));
  }
  return scene.sketch.norm ? text : text + " Lines join points to their centers.";
}

/// A small view of all points, if some lie outside the main one. Moves `corner` below it.
std::string draw_overview(const Scene& scene, const View& main, XY& corner) {
  const std::span<const Place> points(scene.sketch.places.data(), scene.assigned.size());
  const std::size_t outside = std::ranges::count_if(
      points, [&](const Place& place) { return !main.pixels.grown(1).holds(main.locate(place)); });
  if (outside == 0) return "";
  const View view = fit_view(scene, all_places(scene),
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

io::Sketch sketch_to_plot(const io::Dataset& data) {
  std::optional<io::Sketch> sketch = io::sketch_of(data);
  if (!sketch || sketch->places.size() != data.metric->size()) {
    throw InputError(
        "--plot needs coordinates, which a graph, a distance matrix or a table of costs does not "
        "have; --assignments writes each point's center, for a map made elsewhere");
  }
  return std::move(*sketch);
}

std::string plot_svg(const Scene& scene, const std::vector<std::string>& axes, std::string_view name) {
  View view = fit_view(scene, main_places(scene), {{0, kPanelTop}, {1120, kPanelTop + 720}});
  const double shift = kPageMargin + left_gutter(view);
  view.pixels.low.x += shift;
  view.pixels.high.x += shift;

  const std::string title = shortened(name, 70);
  std::string body = svg_text({kPageMargin, 48}, title, R"(font-size="26" font-weight="bold")");
  body += svg_text({kPageMargin, 76}, plot_subtitle(scene.placement), faint(17));
  body += draw_panel(scene, view, Detail::full);
  body += draw_grid_labels(view);
  body += draw_names(scene, view);
  const Legend legend = draw_legend(scene, {view.pixels.high.x + kPageMargin, kPanelTop});
  body += legend.svg;
  XY corner = {legend.room.low.x, legend.room.high.y};
  const std::string overview = draw_overview(scene, view, corner);
  const double bottom = std::max(view.pixels.high.y + 24, corner.y) + 24;
  const std::string caption = plot_caption(scene, axes, view);
  body += overview + svg_text({kPageMargin, bottom}, caption, faint(13));
  const double right = std::max({corner.x + kSidebarWidth - (overview.empty() ? 30 : 0), legend.room.high.x,
                                 text_width(title, 30), text_width(plot_subtitle(scene.placement), 17),
                                 text_width(caption, 13)});

  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" font-size="17" fill="{2}" )"
      R"(stroke-linecap="round" stroke-linejoin="round">)"
      "\n<title>{3}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{4}</svg>\n",
      right + kPageMargin, bottom + 20, kInk, xml_text(title), body);
}

}  // namespace nukc::output
