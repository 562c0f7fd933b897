#include "lp/coverage.hpp"

namespace nukc {

Coverage Coverage::of(std::vector<Opening> openings, const Problem& problem) {
  const PointSet& points = problem.clients.points();
  const std::span<const Index> layout = points.index().layout();
  Coverage coverage{.openings = std::move(openings)};
  std::vector<double> left(points.size(), 1);
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    BallSums supply(points);
    for (const auto& [center, value] : coverage.openings) {
      if (center.ball_class == i) supply.add(center.point, problem.balls[i].radius, value);
    }
    const std::vector<double> by_slot = std::move(supply).finish();
    std::vector<double>& covered = coverage.by_class.emplace_back(points.size());
    for (std::size_t slot = 0; slot < by_slot.size(); ++slot) {
      // On a grid, so that coverages which differ by rounding alone tie, and ties go to the first client.
      const double snapped = (by_slot[slot] + 0x1p12) - 0x1p12;
      covered[layout[slot]] = std::clamp(snapped, 0.0, left[slot]);
      left[slot] -= covered[layout[slot]];
    }
  }
  return coverage;
}

double Coverage::weight(const Clients& clients) const {
  const std::vector<double> covered = total();
  double sum = 0;
  for (Index client = 0; client < clients.size(); ++client) {
    sum += static_cast<double>(clients.weight(client)) * covered[client];
  }
  return sum;
}

std::vector<double> Coverage::total() const {
  std::vector<double> sum = by_class.front();
  for (std::size_t i = 1; i < by_class.size(); ++i) {
    for (std::size_t client = 0; client < sum.size(); ++client) sum[client] += by_class[i][client];
  }
  return sum;
}

}  // namespace nukc
