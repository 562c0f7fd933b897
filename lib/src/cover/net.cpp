#include "cover/net.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {

void Net::add(Index point, const Context& context) {
  context.check_time();
  points_.push_back(point);
  traversal_->add(point);
  farthest_ = traversal_->farthest();
}

void Net::grow_to(std::size_t size, const Context& context) {
  while (points_.size() < size && spacing() > 0) add((*set_)[next()], context);
}

Partition Net::cells() const {
  Partition cells{.part_of = traversal_->owners()};
  // A point that was added at distance 0 from another has no cell.
  std::vector<std::pair<Index, Index>> by_position;
  for (Index i = 0; i < points_.size(); ++i) {
    const Index position = set_->position_of(points_[i]).value();
    if (cells.part_of[position] == i) by_position.emplace_back(position, i);
  }
  std::ranges::sort(by_position);
  std::vector<Index> part_of_point(points_.size());
  for (const auto& [position, i] : by_position) {
    part_of_point[i] = static_cast<Index>(cells.size());
    cells.representatives.push_back(position);
  }
  for (Index& part : cells.part_of) part = part_of_point[part];
  work_done += 6 * cells.part_of.size() + 50 * points_.size();
  return cells;
}

Net net_from_fixed(const Problem& problem, const Context& context) {
  Net net(problem.clients.shared_points());
  for (const Ball& ball : problem.fixed_balls()) net.add(ball.center, context);
  return net;
}

}  // namespace nukc
