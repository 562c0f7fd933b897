// The picture of `--plot`: the points, the balls by class, and the outliers, in the plane or on a map.
#pragma once

#include <string>
#include <vector>

#include "output/plot/scene.hpp"

namespace nukc::output {

/// Throws InputError if the data has no coordinates.
io::Sketch sketch_to_plot(const io::Dataset& data);

/// `axes` are the coordinates' names, if they have any.
std::string plot_svg(const Scene& scene, const std::vector<std::string>& axes, std::string_view name);

}  // namespace nukc::output
