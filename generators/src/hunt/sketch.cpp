#include "hunt/sketch.hpp"

#include <algorithm>
#include <cmath>

#include "util/numbers.hpp"

namespace nukc::generators {
namespace {

/// The joint of each point.
std::vector<std::size_t> input_order(const std::vector<Joint>& joints) {
  std::vector<std::size_t> order;
  for (std::size_t at = 0; at < joints.size(); ++at) order.insert(order.end(), joints[at].copies, at);
  std::ranges::stable_sort(order, {}, [&](std::size_t at) { return joints[at].rank; });
  return order;
}

Metric drawn_metric(const Sketch& sketch, std::size_t dimension) {
  std::vector<std::array<double, 2>> places(sketch.joints.size());
  for (std::size_t at = 1; at < places.size(); ++at) {
    const Joint& joint = sketch.joints[at];
    const double length = joint.length.value(sketch.classes);
    // Rounding toward the parent keeps a point inside the ball that its link measures.
    for (const std::size_t axis : {0, 1}) {
      places[at][axis] = places[joint.parent][axis] + std::trunc(length * joint.direction[axis]);
    }
  }
  std::vector<double> coordinates;
  for (const std::size_t at : input_order(sketch.joints)) {
    coordinates.insert(coordinates.end(), places[at].begin(), places[at].begin() + dimension);
  }
  return Metric::from_points(std::move(coordinates), dimension);
}

Metric path_metric(const Sketch& sketch) {
  const std::size_t size = sketch.joints.size();
  std::vector<double> paths(size * size, kInfinity);
  const auto link = [&](std::size_t u, std::size_t v, double length) {
    paths[u * size + v] = paths[v * size + u] = std::min(paths[u * size + v], length);
  };
  for (std::size_t at = 0; at < size; ++at) {
    link(at, at, 0);
    link(at, sketch.joints[at].parent, sketch.joints[at].length.value(sketch.classes));
  }
  for (const Shortcut& cut : sketch.shortcuts) link(cut.from, cut.to, cut.length.value(sketch.classes));
  for (std::size_t via = 0; via < size; ++via) {
    for (std::size_t u = 0; u < size; ++u) {
      for (std::size_t v = 0; v < u; ++v) link(u, v, paths[u * size + via] + paths[via * size + v]);
    }
  }
  const std::vector<std::size_t> order = input_order(sketch.joints);
  std::vector<double> entries;
  for (const std::size_t u : order) {
    for (const std::size_t v : order) entries.push_back(paths[u * size + v]);
  }
  return Metric::from_matrix(std::move(entries));
}

}  // namespace

double Length::value(const std::vector<BallClass>& classes) const {
  double sum = slack;
  for (std::size_t i = 0; i < classes.size(); ++i) sum += steps[i] * classes[i].radius;
  return std::abs(sum);
}

std::size_t Sketch::points() const {
  std::size_t sum = 0;
  for (const Joint& joint : joints) sum += joint.copies;
  return sum;
}

Instance Sketch::instance() const {
  return {
      space == HuntSpace::metric ? path_metric(*this) : drawn_metric(*this, space == HuntSpace::line ? 1 : 2),
      classes, outliers};
}

}  // namespace nukc::generators
