#include <algorithm>

#include "hunt/mutate.hpp"

namespace nukc::generators {
namespace {

/// Each radius is this many times the next, and neighbors are this many of their own radii apart.
constexpr double kNestedContrast = 256;
constexpr int kNestedSteps = 48;

/// Appends a point that only a ball larger than those of `ball_class` shares with the last.
void append_apart(Sketch& sketch, std::size_t ball_class, Random& random) {
  Joint joint{.parent = sketch.joints.empty() ? 0 : sketch.joints.size() - 1, .rank = random.next()};
  if (ball_class < sketch.classes.size()) joint.length.steps[ball_class] = kNestedSteps;
  sketch.joints.push_back(joint);
}

}  // namespace

Sketch nested_sketch(HuntSpace space, const Scope& scope, Random& random) {
  while (true) {
    Sketch sketch{space, {}, random.below(std::min<std::size_t>(scope.max_outliers, 4) + 1)};
    double radius = kSketchUnit * kNestedContrast;
    for (std::size_t i = 0; i < scope.classes; ++i) {
      sketch.classes.push_back({radius, 1 + random.below(3)});
      radius = std::max(radius / kNestedContrast, kSketchUnit / kNestedContrast);
    }
    for (std::size_t group = 0; group <= sketch.classes[0].count; ++group) {
      const std::size_t clusters = 1 + random.below(5);
      const std::size_t weight = 1 + random.below(4);
      for (std::size_t i = 0; i < clusters * weight; ++i) {
        append_apart(sketch, i == 0 ? 0 : i % weight == 0 ? 1 : 2, random);
      }
    }
    if (scope.admits(sketch.points(), sketch.classes, sketch.outliers)) return sketch;
  }
}

}  // namespace nukc::generators
