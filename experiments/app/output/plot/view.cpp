#include "output/plot/view.hpp"

#include <cmath>

namespace nukc::output {
namespace {

/// Widens the box about its middle, to at least these sides.
Box at_least(const Box& box, double width, double height) {
  const XY middle = box.middle();
  const XY half = {std::max(box.width(), width) / 2, std::max(box.height(), height) / 2};
  return {{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}};
}

Box frame_around(const Scene& scene, const Projection& projection, std::span<const Place> places) {
  Box frame;
  for (const XY& at : projection.horizon()) frame.add(at);
  if (frame.width() > 0) return frame;

  for (const Place& place : places) frame.add(projection.project(place));
  const Box bare = frame;
  // Unused sites and whole balls show where that costs little room.
  const Box most = bare.grown(bare.size() * (places.size() < 100 ? 0.5 : 0.15));
  for (const Index site : scene.unused_sites) {
    if (const XY at = projection.project(scene.sketch.places[site]); most.holds(at)) frame.add(at);
  }
  for (const Center& center : scene.balls) {
    const Place place = scene.sketch.places[center.point];
    if (!scene.sketch.norm || !bare.holds(projection.project(place))) continue;
    for (const Polyline& rim : projection.ball(place, scene.drawn_radius(center.ball_class)).rim) {
      for (const XY& at : rim) {
        frame.add({std::clamp(at.x, most.low.x, most.high.x), std::clamp(at.y, most.low.y, most.high.y)});
      }
    }
  }
  const bool on_globe = scene.sketch.norm == Norm::haversine;
  const double far = std::max(std::abs(frame.middle().x), std::abs(frame.middle().y));
  const double least = on_globe           ? 1e-6
                       : frame.size() > 0 ? std::max(far * 1e-13, 1e-290)
                                          : std::max(far / 10, 1.0);
  const double size = std::max(frame.size(), least);
  return at_least(frame, size * 0.75, size * 0.25).grown(size * 0.025);
}

}  // namespace

std::vector<Place> all_places(const Scene& scene) {
  const std::vector<Place>& places = scene.sketch.places;
  std::vector<Place> all(places.begin(), places.begin() + scene.assigned.size());
  for (const Center& center : scene.balls) {
    if (center.point >= scene.assigned.size()) all.push_back(places[center.point]);
  }
  return all;
}

std::vector<Place> main_places(const Scene& scene) {
  constexpr std::size_t kOneIn = 50;
  std::vector<Place> all = all_places(scene);
  const bool on_globe = scene.sketch.norm == Norm::haversine;
  const std::vector<double> distances = remoteness(all, on_globe);
  std::vector<double> far = distances;
  std::ranges::nth_element(far, far.begin() + far.size() / kOneIn, std::greater());
  far.resize(far.size() / kOneIn + 1);
  std::ranges::sort(far);
  const double bulk = far.front();
  if (bulk == 0 || far.back() < 2 * bulk || (on_globe && bulk > 60)) return all;

  // The view reaches out to the centers that are not very far, and on to the next gap between the points.
  const double most = on_globe ? std::min(4 * bulk, 72.0) : 4 * bulk;
  double reach = bulk;
  std::size_t beyond_points = scene.assigned.size();
  for (const Center& center : scene.balls) {
    const double distance = distances[center.point < scene.assigned.size() ? center.point : beyond_points++];
    if (distance <= most) reach = std::max(reach, distance);
  }
  for (const double distance : far) {
    if (distance <= std::min(most, 1.1 * reach)) reach = std::max(reach, distance);
  }
  std::vector<Place> places;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (distances[i] <= reach) places.push_back(all[i]);
  }
  return places;
}

View fit_view(const Scene& scene, std::span<const Place> places, const Box& room) {
  double largest = 0;
  for (const Center& center : scene.balls) {
    largest = std::max(largest, scene.drawn_radius(center.ball_class));
  }
  View view{scene.sketch.norm == Norm::haversine
                ? globe_projection(places, largest)
                : plane_projection(scene.sketch.norm.value_or(Norm::euclidean))};
  view.frame = frame_around(scene, *view.projection, places);
  const double scale = std::min(room.width() / view.frame.width(), room.height() / view.frame.height());
  view.pixels = {room.low,
                 {room.low.x + view.frame.width() * scale, room.low.y + view.frame.height() * scale}};
  return view;
}

}  // namespace nukc::output
