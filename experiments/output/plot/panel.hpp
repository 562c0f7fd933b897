// One view of the solution, drawn: grid, balls, points, outliers, centers and their names.
#pragma once

#include <string>

#include "output/plot/view.hpp"

namespace nukc::output {

inline constexpr const char* kInk = "#1f2933";
inline constexpr const char* kFaintInk = "#66727f";
inline constexpr const char* kOutlierColor = "#d7191c";

/// Colors that stay apart for color-blind readers; past eight classes they repeat.
const char* class_color(std::size_t ball_class);

enum class Detail { full, overview };

std::string draw_panel(const Scene& scene, const View& view, Detail detail);

/// The mark of a center.
std::string center_mark(XY at, double radius, std::size_t ball_class);

/// The values of the grid lines along the left and lower edge.
std::string draw_grid_labels(const View& view);

/// The names of as many centers as have room.
std::string draw_center_labels(const Scene& scene, const View& view);

}  // namespace nukc::output
