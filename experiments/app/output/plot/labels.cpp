#include <fmt/format.h>

#include <numeric>

#include "frontend/instance_terms.hpp"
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

/// More names than this hide the picture.
constexpr std::size_t kMostNamed = 60;
constexpr double kCenterNameSize = 13;
constexpr double kPointNameSize = 11;

/// Where the centers are points, their names suffice to find one's way.
bool names_points(const Scene& scene) {
  const Instance& instance = scene.placement.instance;
  return instance.has_labels() && instance.size() <= kMostNamed &&
         instance.place_of_site(0) >= instance.size();
}

/// Puts each name above, below or beside its mark, wherever it first meets no other name or mark.
class NamePlacer {
 public:
  NamePlacer(const Scene& scene, const View& view) : scene_(scene), view_(view) {
    for (const Center& center : scene.balls) reserve(center.point, kCenterRadius + 0.5);
    if (!names_points(scene)) return;
    for (Index point = 0; point < scene.assigned.size(); ++point) reserve(point, dot_size(scene, point) / 2);
    for (const Index site : scene.unused_sites) reserve(site, kCenterRadius);
  }

  /// `gap` is the distance from the place to the text. Empty if there is no room.
  std::string put(Index place, const std::string& name, double size, bool bold, double gap) {
    constexpr double kBoldWidth = 1.2;
    const XY at = view_.locate(scene_.sketch.places[place]);
    if (!view_.pixels.grown(1).holds(at)) return "";
    const std::string label = shortened(name, 32);
    const XY half = {(bold ? kBoldWidth : 1) * text_width(label, size) / 2, size / 2};
    const XY far = {gap + half.x, gap + half.y};
    const XY slant = {far.x - gap / 4, far.y - gap / 4};
    for (const XY& shift : {XY{0, -far.y}, XY{0, far.y}, XY{far.x, 0}, XY{-far.x, 0}, XY{slant.x, -slant.y},
                            XY{-slant.x, -slant.y}, XY{slant.x, slant.y}, XY{-slant.x, slant.y}}) {
      const XY middle = {at.x + shift.x, at.y + shift.y};
      const Box box = {{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}};
      if (view_.pixels.holds(box.low) && view_.pixels.holds(box.high) && claim_room(taken_, box)) {
        return svg_text({middle.x, middle.y + 0.36 * size}, label);
      }
    }
    return "";
  }

 private:
  void reserve(Index place, double radius) {
    const XY at = view_.locate(scene_.sketch.places[place]);
    taken_.push_back(Box{at, at}.grown(radius));
  }

  const Scene& scene_;
  const View& view_;
  std::vector<Box> taken_;
};

std::string center_names(const Scene& scene, NamePlacer& placer) {
  // A center on a town's dot has no room close by.
  constexpr double kGaps[] = {8, 14, 20};
  const Instance& instance = scene.placement.instance;
  const std::vector<Center>& chosen = scene.placement.centers;
  std::string names;
  for (std::size_t i = 0; i < scene.balls.size(); ++i) {
    const bool is_named = scene.is_fixed(i)
                              ? !instance.model().fixed_labels.empty() ||
                                    (instance.has_labels() && scene.balls[i].point < instance.size())
                              : io::has_site_labels(instance);
    if (!is_named) continue;
    const std::string name =
        scene.is_fixed(i) ? instance.fixed_label(i - chosen.size()) : instance.site_label(chosen[i].point);
    std::string text;
    for (const double gap : kGaps) {
      if (text.empty()) text = placer.put(scene.balls[i].point, name, kCenterNameSize, true, gap);
    }
    names += text;
  }
  return names;
}

/// The outliers have the first choice of room, and then the heaviest points.
std::string point_names(const Scene& scene, NamePlacer& placer) {
  if (!names_points(scene)) return "";
  std::vector<Index> order(scene.assigned.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Index point) {
    return std::pair(scene.assigned[point].outlier, dot_size(scene, point));
  });
  std::string names;
  for (const Index point : order) {
    const double gap =
        std::max(dot_size(scene, point) / 2, scene.assigned[point].outlier ? kCenterRadius : 0) + 2;
    names += placer.put(point, scene.placement.instance.label(point), kPointNameSize, false, gap);
  }
  return names;
}

/// The white copy below is a halo; not every program that shows slides knows paint-order.
std::string with_halo(std::string_view group, std::string_view style, const std::string& names) {
  if (names.empty()) return "";
  return fmt::format(
      "<g class=\"{0}\" {1} text-anchor=\"middle\">\n"
      "<g stroke=\"white\" stroke-width=\"3.5\" opacity=\"0.9\" aria-hidden=\"true\">\n{2}</g>\n{2}</g>\n",
      group, style, names);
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

std::string draw_names(const Scene& scene, const View& view) {
  if (scene.balls.size() > kMostNamed) return "";
  NamePlacer placer(scene, view);
  const std::string svg =
      with_halo("labels", fmt::format(R"(font-size="{}" font-weight="bold")", kCenterNameSize),
                center_names(scene, placer));
  return svg + with_halo("point-labels", faint(kPointNameSize), point_names(scene, placer));
}

}  // namespace nukc::output
