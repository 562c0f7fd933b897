// SVG elements as text, in pixels. `style` arguments are attributes, and never users' text.
#pragma once

#include <string>
#include <string_view>

#include "output/plot/geometry.hpp"

namespace nukc::output {

/// Safe as the content of an element.
std::string xml_text(std::string_view text);

/// At most `characters` of the text, with an ellipsis if it is longer.
std::string shortened(std::string_view text, std::size_t characters);

/// About how wide the text is set.
double text_width(std::string_view text, double font_size);

std::string svg_text(XY at, std::string_view text, std::string_view style = {});
std::string svg_box(const Box& box, std::string_view style);
std::string svg_circle(XY at, double radius, std::string_view style);

/// Nothing if `data` is empty.
std::string svg_path(std::string_view data, std::string_view style);

/// Path data through the points, without those that change nothing to the eye.
std::string path_through(const Polyline& line);

/// Path data for dots, to be stroked with round caps. The points are snapped to a grid of `cell` pixels and
/// neighbors are joined, so the size is bounded by the picture's area, whatever the number of points.
std::string path_of_dots(const std::vector<XY>& points, double cell);

/// Path data for squares about the points. Those that fall on one pixel are merged.
std::string path_of_squares(const std::vector<XY>& points, double side);

/// Path data for crosses.
std::string path_of_crosses(const std::vector<XY>& points, double arm);

}  // namespace nukc::output
