#include "algorithms/ties.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/uncovered_weight.hpp"
#include "core/trace.hpp"
#include "util/random.hpp"

namespace nukc {
namespace {

/// A key depends on the point and the seed alone, so that all partitions of a run see one shuffled input.
std::vector<double> random_keys(const Clients& clients, std::uint64_t seed) {
  // An experiment gives its family the same seed, and the order must not follow the family's draws.
  constexpr std::uint64_t kStream = 0x74696573;
  const std::uint64_t salt = Random(seed ^ kStream).next();
  std::vector<double> keys;
  keys.reserve(clients.size());
  for (const Index point : clients.points().points()) keys.push_back(Random(salt + point).uniform());
  return keys;
}

std::vector<double> weights_within(const Clients& clients, double radius, const Context& context) {
  const UncoveredWeight all(clients);
  std::vector<double> keys;
  keys.reserve(clients.size());
  for (const Index point : clients.points().points()) {
    context.check_time();
    keys.push_back(static_cast<double>(all.within(point, radius)));
  }
  return keys;
}

}  // namespace

Priority by_coverage(const Coverage& lp, std::size_t classes, const Clients& all, const Clients& some) {
  std::vector<double> sums(some.size());
  // Both lists of points ascend.
  for (Index client = 0, at = 0; client < some.size(); ++client) {
    while (all.point(at) != some.point(client)) ++at;
    for (std::size_t i = 0; i < classes; ++i) sums[client] += lp.by_class[i][at];
  }
  return {std::move(sums), &lp, classes};
}

std::vector<double> tied(std::vector<double> coverage, const Clients& clients) {
  // A representative may lack so much of the coverage in its part, which costs a partition at most 2·10⁻⁴ of
  // one unit of weight.
  const double tolerance = coverage_tolerance(clients) / 100;
  double highest = kInfinity;
  for (const Index client : by_falling(coverage)) {
    if (coverage[client] < highest - tolerance) highest = coverage[client];
    coverage[client] = highest;
  }
  return coverage;
}

std::vector<double> openings_at(const Clients& clients, const std::vector<Opening>& openings,
                                std::size_t classes, double radius) {
  std::vector<double> sums(clients.size());
  for (const auto& [center, value] : openings) {
    if (center.ball_class >= classes) continue;
    const Neighbor nearest = nearest_member(clients.points(), center.point, radius);
    if (nearest.distance < kInfinity) sums[nearest.position] += value;
  }
  return sums;
}

std::vector<Index> order_of(const Clients& clients, double radius, const Priority& priority,
                            const Context& context) {
  const auto with = [&](const std::vector<double>& keys) {
    std::vector<Index> by_keys = by_falling(keys);
    if (priority.coverage.empty()) return by_keys;
    const std::vector<double> coverage = tied(priority.coverage, clients);
    std::ranges::stable_sort(by_keys, [&](Index a, Index b) { return coverage[a] > coverage[b]; });
    return by_keys;
  };
  std::vector<Index> order;
  switch (context.options().ties) {
    case Ties::input:
      order = priority.coverage.empty() ? all_indices(clients.size()) : by_falling(priority.coverage);
      break;
    case Ties::random:
      order = with(random_keys(clients, context.options().seed));
      break;
    case Ties::weight:
      order = with(weights_within(clients, radius, context));
      break;
    case Ties::opening:
      order = with(priority.lp == nullptr
                       ? std::vector<double>(clients.size())
                       : openings_at(clients, priority.lp->openings, priority.classes, radius));
      break;
  }
  if (!priority.first.empty()) {
    std::ranges::stable_partition(order, [&](Index client) { return priority.first[client]; });
  }
  return order;
}

Partition partition_in_order(std::string_view name, const Clients& clients, double radius,
                             const std::vector<Index>& order, const Context& context) {
  Partition parts = partition(clients.points(), order, radius, context);
  work_done += 8 * clients.size();
  if (context.trace) context.trace->partition(name, clients, radius, parts);
  return parts;
}

Partition partition_as(std::string_view name, const Clients& clients, double radius, const Priority& priority,
                       const Context& context) {
  return partition_in_order(name, clients, radius, order_of(clients, radius, priority, context), context);
}

std::string level_name(std::size_t ball_class) { return fmt::format("L{}", ball_class + 1); }

}  // namespace nukc
