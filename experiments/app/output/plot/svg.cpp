#include "output/plot/svg.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>
#include <utility>

#include "util/text.hpp"

namespace nukc::output {
namespace {

/// To a tenth of a pixel. Renderers fail on huge numbers, which lie far outside the picture anyway.
double pixel(double value) {
  return std::isnan(value) ? 0 : std::round(std::clamp(value, -1e6, 1e6) * 10) / 10 + 0.0;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string xml;
  for (const char c : io::printable(text)) {
    xml += c == '&'   ? "&amp;"
           : c == '<' ? "&lt;"
           : c == '>' ? "&gt;"
           : c == '"' ? "&quot;"
                      : std::string(1, c);
  }
  return xml;
}

std::string shortened(std::string_view text, std::size_t characters) {
  std::size_t end = 0;
  for (std::size_t count = 0; count < characters && end < text.size(); ++count) {
    end += std::max<std::size_t>(io::utf8_length(text.substr(end)), 1);
  }
  return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

double text_width(std::string_view text, double font_size) {
  double ems = 0;
  for (const unsigned char c : text) ems += c >= 0x80 ? 0.34 : c >= 'A' && c <= 'Z' ? 0.72 : 0.57;
  return ems * font_size;
}

std::string svg_text(XY at, std::string_view text, std::string_view style) {
  return fmt::format("<text x=\"{}\" y=\"{}\" {}>{}</text>\n", pixel(at.x), pixel(at.y), style,
                     xml_text(text));
}

std::string svg_box(const Box& box, std::string_view style) {
  return fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" {}/>\n", pixel(box.low.x),
                     pixel(box.low.y), pixel(box.width()), pixel(box.height()), style);
}

std::string svg_circle(XY at, double radius, std::string_view style) {
  return fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {}/>\n", pixel(at.x), pixel(at.y), pixel(radius),
                     style);
}

std::string svg_path(std::string_view data, std::string_view style) {
  return data.empty() ? "" : fmt::format("<path {} d=\"{}\"/>\n", style, data);
}

std::string path_through(const Polyline& line) {
  constexpr double kTolerance = 0.08;
  if (line.size() < 2) return "";
  std::string data = fmt::format("M{} {}", pixel(line[0].x), pixel(line[0].y));
  std::size_t kept = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    bool straight = i + 1 < line.size();
    for (std::size_t between = kept + 1; straight && between <= i; ++between) {
      const XY chord = {line[i + 1].x - line[kept].x, line[i + 1].y - line[kept].y};
      const XY off = {line[between].x - line[kept].x, line[between].y - line[kept].y};
      const double length = std::hypot(chord.x, chord.y);
      straight = std::abs(chord.x * off.y - chord.y * off.x) <= kTolerance * length &&
                 std::hypot(off.x, off.y) <= length + kTolerance;
    }
    if (straight) continue;
    data += fmt::format(" {} {}", pixel(line[i].x), pixel(line[i].y));
    kept = i;
  }
  return data;
}

std::string path_of_dots(const std::vector<XY>& points, double cell) {
  std::vector<std::pair<int, int>> cells;
  cells.reserve(points.size());
  for (const XY& at : points) cells.emplace_back(std::lround(at.y / cell), std::lround(at.x / cell));
  std::ranges::sort(cells);
  std::string data;
  std::pair<int, int> pen;
  for (std::size_t i = 0; i < cells.size();) {
    const auto [row, start] = cells[i];
    int end = start;
    for (; i < cells.size() && cells[i].first == row && cells[i].second <= end + 1; ++i) {
      end = cells[i].second;
    }
    data += fmt::format("m{} {}h{}", pixel((start - pen.second) * cell), pixel((row - pen.first) * cell),
                        pixel((end - start) * cell));
    pen = {row, end};
  }
  return data;
}

std::string path_of_squares(const std::vector<XY>& points, double side) {
  std::set<std::pair<long, long>> taken;
  std::string data;
  for (const XY& at : points) {
    if (!taken.emplace(std::lround(at.x), std::lround(at.y)).second) continue;
    data +=
        fmt::format("M{0} {1}h{2}v{2}h-{2}z", pixel(at.x - side / 2), pixel(at.y - side / 2), pixel(side));
  }
  return data;
}

std::string path_of_crosses(const std::vector<XY>& points, double arm) {
  std::string data;
  for (const XY& at : points) {
    data +=
        fmt::format("M{0} {1}l{2} {2}m-{2} 0l{2} -{2}", pixel(at.x - arm), pixel(at.y - arm), pixel(2 * arm));
  }
  return data;
}

}  // namespace nukc::output
