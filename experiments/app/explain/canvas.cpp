#include "explain/canvas.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "output/plot/marks.hpp"
#include "output/plot/svg.hpp"

namespace nukc::explain {
namespace {

using output::Box;
using output::XY;

/// The most that a picture takes, in pixels.
constexpr XY kRoom{760, 430};
constexpr double kLabelSize = 13;
constexpr double kPieRadius = 6.5;

output::View view_of(const Instance& instance, const io::Sketch& sketch) {
  // Room for the balls and the labels of the outermost points, of which few need more.
  const double margin = instance.size() <= kFewPoints ? 0.09 : 0.02;
  const std::vector<Center> no_centers;
  const output::Placement placement{instance, no_centers};
  const std::vector<Assignment> unassigned(instance.size());
  const output::Scene scene(placement, unassigned, sketch);
  output::View view = output::fit_view(scene, output::main_places(scene), {{0, 0}, kRoom});
  view.frame = view.frame.grown(margin * view.frame.size());
  const double scale = std::min(kRoom.x / view.frame.width(), kRoom.y / view.frame.height());
  view.pixels = {{0, 0}, {view.frame.width() * scale, view.frame.height() * scale}};
  return view;
}

std::string dots_at(const std::vector<XY>& spots, const Box& frame, std::size_t crowd,
                    std::string_view paint) {
  const double size = std::clamp(24 / std::pow(static_cast<double>(crowd), 0.27), 1.5, 8.0);
  std::vector<XY> inside;
  std::ranges::copy_if(spots, std::back_inserter(inside), [&](XY at) { return frame.holds(at); });
  return output::svg_path(output::path_of_dots(inside, crowd <= kFewPoints ? 0.1 : 1),
                          fmt::format(R"({} stroke-width="{:.1f}")", paint, size));
}

double mark_radius(std::size_t crowd) { return crowd <= 30 ? 5.5 : crowd <= 200 ? 3.5 : 2; }

}  // namespace

Board::Board(const Instance& instance, const io::Sketch& sketch)
    : instance_(instance), sketch_(sketch), view_(view_of(instance, sketch)) {
  for (const output::Place& place : sketch.places) spots_.push_back(view_.locate(place));
}

std::string Board::definitions() const {
  std::vector<XY> sites;
  for (const Index site : instance_.model().sites) {
    if (view_.pixels.holds(spots_[site])) sites.push_back(spots_[site]);
  }
  std::string marks = output::site_marks(sites, sites.size() <= kFewPoints ? output::kSiteSide : 3);
  for (const Center& fixed : instance_.model().fixed) {
    marks += output::center_mark(spots_[fixed.point], output::kCenterRadius, output::kFaintInk, true);
  }
  const std::vector<XY> points(spots_.begin(),
                               spots_.begin() + static_cast<std::ptrdiff_t>(instance_.size()));
  return fmt::format(
      R"(<svg width="0" height="0" style="position:absolute" aria-hidden="true"><defs><g id="input">{}{}{}</g></defs></svg>)",
      output::svg_box(view_.pixels, R"(fill="#f8fafc" stroke="#d5dce3")"), marks,
      dots_at(points, view_.pixels, points.size(), R"(stroke="#c3ccd5")"));
}

std::size_t Board::points_outside() const {
  return std::count_if(spots_.begin(), spots_.begin() + static_cast<std::ptrdiff_t>(instance_.size()),
                       [&](XY at) { return !view_.pixels.holds(at); });
}

void Canvas::ball(Index center, double radius, const char* color, double opacity, bool dashed) {
  if (!board_.has_balls() || !(radius > 0)) return;
  const output::View& view = board_.view_;
  const std::string fill = fmt::format(R"(fill="{}" fill-opacity="{:.3f}")", color, opacity);
  const std::string line = fmt::format(R"(stroke="{}" stroke-opacity="{:.2f}"{})", color,
                                       dashed ? 0.7 : std::min(1.0, 0.25 + 4 * opacity),
                                       dashed ? R"( stroke-dasharray="5 4")" : "");
  const double drawn = radius * board_.sketch_.unit;
  if (board_.sketch_.norm == Norm::euclidean) {
    balls_ += output::svg_circle(board_.spots_[center], drawn * view.scale(), fill + " " + line);
    return;
  }
  const output::BallShape shape = view.projection->ball(board_.sketch_.places[center], drawn);
  for (const output::Polyline& part : shape.parts) {
    balls_ += output::svg_path(output::path_through(view.to_page(part)), fill);
  }
  for (const output::Polyline& rim : shape.rim) {
    balls_ += output::svg_path(output::path_through(view.to_page(rim)), R"(fill="none" )" + line);
  }
}

void Canvas::spokes(Index center, const std::vector<Index>& ends, const char* color) {
  std::string data;
  for (const Index end : ends) data += output::path_through({board_.spots_[center], board_.spots_[end]});
  lines_ +=
      output::svg_path(data, fmt::format(R"(stroke="{}" stroke-opacity="0.6" stroke-width="1.2")", color));
}

void Canvas::dots(const std::vector<Index>& points, const char* color, std::size_t crowd, double opacity) {
  std::vector<XY> spots;
  spots.reserve(points.size());
  for (const Index point : points) spots.push_back(board_.spots_[point]);
  lines_ += dots_at(spots, board_.view_.pixels, crowd,
                    fmt::format(R"(stroke="{}" stroke-opacity="{:.2f}")", color, opacity));
}

void Canvas::crosses(const std::vector<Index>& points) {
  constexpr std::size_t kMostCrosses = 1000;
  if (points.size() > kMostCrosses) return dots(points, output::kOutlierColor, board_.instance_.size());
  std::vector<XY> spots;
  spots.reserve(points.size());
  for (const Index point : points) spots.push_back(board_.spots_[point]);
  const bool few = board_.instance_.size() <= kFewPoints;
  marks_ += output::svg_path(output::path_of_crosses(spots, few ? 4.5 : 2.5),
                             output::stroke(output::kOutlierColor, few ? 2 : 1.2));
}

void Canvas::pie(Index point, const std::vector<double>& shares, double scale) {
  const XY at = board_.spots_[point];
  const double radius = kPieRadius * scale;
  marks_ += output::svg_circle(at, radius, R"(fill="white")");
  const auto rim = [&](double turn) {
    return XY{at.x + radius * std::sin(2 * std::numbers::pi * turn),
              at.y - radius * std::cos(2 * std::numbers::pi * turn)};
  };
  double start = 0;
  for (std::size_t level = 0; level < shares.size(); ++level) {
    const double share = std::min(shares[level], 1 - start);
    if (share < 0.01) continue;
    const std::string fill = fmt::format(R"(fill="{}")", output::class_color(level));
    const XY from = rim(start);
    const XY to = rim(start += share);
    marks_ +=
        share > 0.99
            ? output::svg_circle(at, radius, fill)
            : output::svg_path(
                  fmt::format("M{0:.1f} {1:.1f}L{2:.1f} {3:.1f}A{4:.1f} {4:.1f} 0 {5} 1 {6:.1f} {7:.1f}z",
                              at.x, at.y, from.x, from.y, radius, share > 0.5 ? 1 : 0, to.x, to.y),
                  fill);
  }
  marks_ += output::svg_circle(at, radius, R"(fill="none" )" + output::stroke(output::kInk, 0.9));
  taken_.push_back(Box{at, at}.grown(radius));
}

void Canvas::mark(Index point, const char* color, std::size_t crowd) {
  const XY at = board_.spots_[point];
  marks_ += output::center_mark(at, mark_radius(crowd), color);
  taken_.push_back(Box{at, at}.grown(mark_radius(crowd)));
}

void Canvas::ring(Index point, const char* color, std::size_t crowd) {
  marks_ += output::svg_circle(board_.spots_[point], 2.3 * mark_radius(crowd),
                               R"(fill="none" )" + output::stroke(color, crowd <= 30 ? 2.2 : 1));
}

void Canvas::label(Index point, std::string_view text, const char* color) {
  constexpr double kGap = 15;
  const XY at = board_.spots_[point];
  const double width = output::text_width(text, kLabelSize);
  const XY corners[] = {{-width / 2, -kGap - kLabelSize},
                        {-width / 2, kGap},
                        {kGap, -kLabelSize / 2},
                        {-kGap - width, -kLabelSize / 2},
                        {-width / 2, -2 * kGap - kLabelSize},
                        {-width / 2, 2 * kGap}};
  for (const XY corner : corners) {
    const Box box{{at.x + corner.x, at.y + corner.y},
                  {at.x + corner.x + width, at.y + corner.y + kLabelSize}};
    const bool is_inside = board_.view_.pixels.holds(box.low) && board_.view_.pixels.holds(box.high);
    if (!is_inside || std::ranges::any_of(taken_, [&](const Box& other) { return other.meets(box); })) {
      continue;
    }
    taken_.push_back(box);
    labels_ += output::svg_text({box.middle().x, box.high.y - 2}, text,
                                fmt::format(R"(class="label" fill="{}")", color));
    return;
  }
}

std::string Canvas::svg(std::string_view description) const {
  const Box& frame = board_.view_.pixels;
  return svg_element(frame.width(), frame.height(), description,
                     R"(<use href="#input"/>)" + balls_ + lines_ + marks_ + labels_);
}

std::string svg_element(double width, double height, std::string_view description, const std::string& body) {
  return fmt::format(
      R"(<svg viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" role="img" aria-label="{2}">{3}</svg>)", width,
      height, output::xml_text(description), body);
}

}  // namespace nukc::explain
