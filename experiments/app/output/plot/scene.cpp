#include "output/plot/scene.hpp"

#include <algorithm>

namespace nukc::output {

Scene::Scene(const Placement& shown, const std::vector<Assignment>& assignments, const io::Sketch& layout)
    : placement(shown), assigned(assignments), sketch(layout), balls(shown.centers) {
  const Model& model = placement.instance.model();
  for (Center& ball : balls) ball.point = placement.instance.place_of_site(ball.point);
  balls.insert(balls.end(), model.fixed.begin(), model.fixed.end());
  if (!model.weights.empty()) heaviest = std::ranges::max(model.weights);

  std::vector<bool> has_center(sketch.places.size());
  for (const Center& ball : balls) has_center[ball.point] = true;
  std::ranges::copy_if(model.sites, std::back_inserter(unused_sites),
                       [&](Index place) { return !has_center[place]; });
}

}  // namespace nukc::output
