#include <fmt/format.h>

#include "output/plot/panel.hpp"
#include "output/plot/svg.hpp"

namespace nukc::output {
namespace {

/// Takes the box, unless it meets one that is taken.
bool claim_room(std::vector<Box>& taken, const Box& box) {
  if (std::ranges::any_of(taken, [&](const Box& other) { return box.meets(other); })) return false;
  taken.push_back(box);
  return true;
}

/// Where the line enters the panel from the left or from below. On a whole world that is its beginning.
std::optional<XY> entry_point(const View& view, const GridLine& grid_line) {
  const Polyline line = view.to_page(grid_line.line);
  if (!view.projection->horizon().empty()) {
    // Away from the equator the world's edge slants through where the label would be.
    const double slant = std::abs(line[0].y - view.pixels.middle().y) / view.pixels.height();
    return XY{line[0].x - (grid_line.across ? 24 * slant : 0), line[0].y};
  }
  const auto depth = [&](XY at) {
    return grid_line.across ? at.x - view.pixels.low.x : view.pixels.high.y - at.y;
  };
  for (std::size_t i = 1; i < line.size(); ++i) {
    const XY from = line[i - 1];
    const XY to = line[i];
    if (depth(from) > 0.01 || depth(to) <= 0.01) continue;
    const double along = depth(from) / (depth(from) - depth(to));
    const XY at = {from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)};
    if (view.pixels.grown(0.1).holds(at)) return at;
  }
  return std::nullopt;
}

}  // namespace

std::string draw_grid_labels(const View& view) {
  constexpr double kSize = 13;
  std::string svg = fmt::format("<g font-size=\"{}\" fill=\"{}\">\n", kSize, kFaintInk);
  std::vector<Box> taken;
  for (const GridLine& line : view.projection->grid(view.frame)) {
    const auto at = entry_point(view, line);
    if (!at || line.label.empty()) continue;
    const double width = text_width(line.label, kSize);
    const XY anchor = line.across ? XY{at->x - 8, at->y + 5} : XY{at->x, at->y + 19};
    const double left = anchor.x - (line.across ? width : width / 2);
    if (!claim_room(taken, Box{{left, anchor.y - kSize}, {left + width, anchor.y}}.grown(2))) continue;
    svg += svg_text(anchor, line.label, line.across ? R"(text-anchor="end")" : R"(text-anchor="middle")");
  }
  return svg + "</g>\n";
}

std::string draw_center_labels(const Scene& scene, const View& view) {
  constexpr std::size_t kMostLabeled = 60;
  constexpr double kSize = 13;
  constexpr double kGap = 8;
  const Placement& placement = scene.placement;
  if (!placement.instance.has_labels() || placement.centers.size() > kMostLabeled) return "";
  std::vector<Box> taken;
  for (const Center& center : placement.centers) {
    const XY at = view.locate(scene.sketch.places[center.point]);
    taken.push_back(Box{at, at}.grown(5));
  }
  std::string labels;
  for (const Center& center : placement.centers) {
    const XY at = view.locate(scene.sketch.places[center.point]);
    const std::string label = shortened(placement.instance.label(center.point), 32);
    const double width = 1.2 * text_width(label, kSize);  // it is bold
    for (const XY& shift : {XY{0, -kGap - kSize / 2}, XY{0, kGap + kSize / 2}, XY{kGap + width / 2, 0},
                            XY{-kGap - width / 2, 0}}) {
      const XY middle = {at.x + shift.x, at.y + shift.y};
      const Box box = {{middle.x - width / 2, middle.y - kSize / 2},
                       {middle.x + width / 2, middle.y + kSize / 2}};
      if (!view.pixels.grown(1).holds(at) || !view.pixels.holds(box.low) || !view.pixels.holds(box.high) ||
          !claim_room(taken, box)) {
        continue;
      }
      labels += svg_text({middle.x, middle.y + 0.36 * kSize}, label);
      break;
    }
  }
  // The white copy below is a halo; not every program that shows slides knows paint-order.
  return fmt::format(
      "<g class=\"labels\" font-size=\"{0}\" font-weight=\"bold\" text-anchor=\"middle\">\n"
      "<g stroke=\"white\" stroke-width=\"3.5\" opacity=\"0.9\" aria-hidden=\"true\">\n{1}</g>\n{1}</g>\n",
      kSize, labels);
}

}  // namespace nukc::output
