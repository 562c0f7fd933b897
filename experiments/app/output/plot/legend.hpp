// The key beside the picture, with the actual radii and numbers.
#pragma once

#include <string>

#include "output/plot/geometry.hpp"
#include "output/plot/scene.hpp"

namespace nukc::output {

struct Legend {
  std::string svg;
  Box room;  ///< what it takes up on the page
};

/// Draws downward and to the right from `corner`.
Legend draw_legend(const Scene& scene, XY corner);

}  // namespace nukc::output
