#include "cover/neighborhoods.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {

void Neighborhoods::visit(const PointSet& sites, std::span<const Ball> balls, double headroom,
                          const Visit& visit, const Context& context) {
  const bool worth_keeping =
      sites.index().has_costly_balls() && !(rim_ == Rim::exact && sites.space().has_costly_distances());
  if (!worth_keeping) {
    for (std::size_t i = 0; i < balls.size(); ++i) {
      context.check_time();
      visit(i, sites.hits(balls[i].center, balls[i].radius));
    }
    return;
  }
  Kept& kept = kept_[&sites];
  std::vector<std::size_t> missing;
  std::vector<Ball> queries;
  for (std::size_t i = 0; i < balls.size(); ++i) {
    context.check_time();
    const auto found = kept.find(balls[i].center);
    if (found != kept.end() && found->second.radius() >= balls[i].radius) {
      visit(i, members(sites, found->second, balls[i]));
      continue;
    }
    if (found != kept.end()) {
      bytes_ -= static_cast<double>(found->second.bytes());
      kept.erase(found);
    }
    missing.push_back(i);
    queries.push_back({balls[i].center, balls[i].radius * (is_full() ? 1 : headroom)});
  }
  if (queries.empty()) return;
  const auto take = [&](std::size_t query, std::span<const RoughNeighbor> near) {
    ShelledBall ball(near, queries[query].radius);
    visit(missing[query], members(sites, ball, balls[missing[query]]));
    const auto bytes = static_cast<double>(ball.bytes());
    if (!is_full() && kept.try_emplace(queries[query].center, std::move(ball)).second) bytes_ += bytes;
  };
  sites.index().rough_neighbors(queries, take, context.poll());
}

const Hits& Neighborhoods::members(const PointSet& sites, const ShelledBall& kept, Ball ball) {
  const auto [inside, rim] = kept.up_to(ball.radius);
  hits_.slots.assign(inside.begin(), inside.end());
  work_done += 100 + inside.size() / 4;
  if (rim_ == Rim::included) hits_.slots.insert(hits_.slots.end(), rim.begin(), rim.end());
  if (rim_ != Rim::exact || rim.empty()) return hits_;
  std::vector<Index> points(rim.size());
  std::ranges::transform(rim, points.begin(), [&](Index slot) { return sites.in_slot(slot); });
  std::vector<double> distances(rim.size());
  sites.space().distances(ball.center, points, ball.radius, distances);
  for (std::size_t i = 0; i < rim.size(); ++i) {
    if (distances[i] <= ball.radius) hits_.slots.push_back(rim[i]);
  }
  return hits_;
}

void Neighborhoods::forget(const PointSet& sites) {
  for (const auto& [center, ball] : kept_[&sites]) bytes_ -= static_cast<double>(ball.bytes());
  kept_.erase(&sites);
}

void Neighborhoods::keep_only(std::span<const Index> centers) {
  bytes_ = 0;
  for (auto& [sites, kept] : kept_) {
    Kept wanted;
    for (const Index center : centers) {
      auto entry = kept.extract(center);
      if (entry.empty()) continue;
      bytes_ += static_cast<double>(entry.mapped().bytes());
      wanted.insert(std::move(entry));
    }
    kept = std::move(wanted);
  }
}

}  // namespace nukc
