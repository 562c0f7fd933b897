// What a panel of the picture shows, and at which scale.
#pragma once

#include "output/plot/projection.hpp"
#include "output/plot/scene.hpp"

namespace nukc::output {

struct View {
  std::unique_ptr<Projection> projection;
  Box frame;   ///< in the projection's plane
  Box pixels;  ///< on the page, where y runs downward

  [[nodiscard]] double scale() const { return pixels.width() / frame.width(); }

  [[nodiscard]] XY to_page(XY at) const {
    return {pixels.low.x + (at.x - frame.low.x) * scale(), pixels.high.y - (at.y - frame.low.y) * scale()};
  }

  [[nodiscard]] Polyline to_page(Polyline line) const {
    for (XY& at : line) at = to_page(at);
    return line;
  }

  [[nodiscard]] XY locate(Place place) const { return to_page(projection->project(place)); }
};

/// The places of the points, and of the centers that are no points.
std::vector<Place> all_places(const Scene& scene);

/// All of those, or all but the farthest few where those would shrink the rest to a corner of the picture.
std::vector<Place> main_places(const Scene& scene);

/// The largest view of `places` and the balls about them that fits into `room`, at its upper left.
View fit_view(const Scene& scene, std::span<const Place> places, const Box& room);

}  // namespace nukc::output
