#include "core/task.hpp"

#include <algorithm>
#include <cmath>

namespace nukc {

Task::Task(const Instance& instance)
    : problem{.clients = Clients(make_points(Space::of(instance.metric()), all_indices(instance.size()))),
              .required = static_cast<Weight>(instance.size() - instance.outliers())} {
  const std::vector<BallClass>& classes = instance.classes();
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].count > 0) origins.push_back(i);
  }
  std::ranges::stable_sort(origins, std::greater(), [&](std::size_t i) { return classes[i].radius; });
  for (const std::size_t i : origins) {
    problem.balls.push_back({std::abs(classes[i].radius), std::min(classes[i].count, instance.size()),
                             problem.clients.shared_points()});
  }
}

Centers Task::to_instance(Centers centers) const {
  for (Center& center : centers) center.ball_class = origins[center.ball_class];
  std::ranges::sort(centers, {},
                    [](const Center& center) { return std::pair(center.ball_class, center.point); });
  centers.erase(std::unique(centers.begin(), centers.end()), centers.end());
  return centers;
}

}  // namespace nukc
