// One view of the solution, drawn: grid, balls, points, outliers, sites, centers and their names.
#pragma once

#include <string>

#include "output/plot/marks.hpp"
#include "output/plot/view.hpp"

namespace nukc::output {

enum class Detail { full, overview };

std::string draw_panel(const Scene& scene, const View& view, Detail detail);

/// Its layer of points and outliers.
std::string draw_points(const Scene& scene, const View& view, Detail detail);

/// The values of the grid lines along the left and lower edge.
std::string draw_grid_labels(const View& view);

/// The names of as many centers as have room, and on a map of few points beside sites, of the points too.
std::string draw_names(const Scene& scene, const View& view);

}  // namespace nukc::output
