// The picture of `--plot`: the points, the balls by class, and the outliers, in the plane or on a map.
#pragma once

#include <string>
#include <vector>

#include "io/dataset.hpp"
#include "output/placement.hpp"

namespace nukc::output {

struct Scene {
  const Placement& placement;
  const std::vector<Assignment>& assigned;
  const io::Sketch& sketch;
  std::vector<std::string> axes;  ///< the coordinates' names, if they have any
  std::string title;
};

std::string plot_svg(const Scene& scene);

}  // namespace nukc::output
