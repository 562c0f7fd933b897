// How each kind of thing looks, in a panel and in the legend alike.
#pragma once

#include <string>
#include <vector>

#include "output/plot/geometry.hpp"
#include "output/plot/scene.hpp"

namespace nukc::output {

inline constexpr const char* kInk = "#1f2933";
inline constexpr const char* kFaintInk = "#66727f";
inline constexpr const char* kOutlierColor = "#d7191c";

/// The rim of a fixed center's ball.
inline constexpr const char* kFixedRim = R"(stroke-dasharray="6 5")";

/// Of the mark of a center at full size, in pixels.
inline constexpr double kCenterRadius = 4.5;

/// Of the square of an unused site at full size, which is as wide as a center's mark.
inline constexpr double kSiteSide = 2 * kCenterRadius;

/// Colors that stay apart for color-blind readers; past eight classes they repeat.
const char* class_color(std::size_t ball_class);

/// The attributes of text that stands back.
std::string faint(double size);

std::string stroke(const char* color, double width);

/// A disc for a chosen center, and a triangle for a fixed one.
std::string center_mark(XY at, double radius, const char* color, bool fixed = false);

/// Hollow squares.
std::string site_marks(const std::vector<XY>& sites, double side);

/// The diameter of a point's dot in the main panel. With weights, its area follows the weight.
double dot_size(const Scene& scene, std::size_t point);
double dot_size_of_weight(const Scene& scene, double weight);

}  // namespace nukc::output
