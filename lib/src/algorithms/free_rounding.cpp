#include "algorithms/free_rounding.hpp"

#include <algorithm>

#include "algorithms/algorithms.hpp"
#include "algorithms/ties.hpp"
#include "algorithms/uncovered_weight.hpp"
#include "core/laminar.hpp"

namespace nukc {
namespace {

/// The LP's class that stands for a class of the problem, or none if compression has taken that away. The LP
/// may have merged classes, or added one without balls, so the two are matched by their counts.
std::optional<std::size_t> class_in_lp(const Problem& problem, std::size_t ball_class, const Problem& lp) {
  std::size_t before = 0;
  for (std::size_t i = 0; i < ball_class; ++i) before += problem.balls[i].count;
  for (std::size_t level = 0; level < lp.balls.size(); ++level) {
    if (before < lp.balls[level].count) return level;
    before -= lp.balls[level].count;
  }
  return std::nullopt;
}

/// The LP's solution on other clients. Without openings, those that the LP did not have get no coverage.
Coverage coverage_on(const Clients& clients, const LpSolution& lp) {
  if (!lp.coverage.openings.empty()) return Coverage::of(lp.coverage.openings, {clients, lp.problem.balls});
  Coverage coverage;
  for (const std::vector<double>& values : lp.coverage.by_class) {
    std::vector<double>& spread = coverage.by_class.emplace_back(clients.size());
    for (Index client = 0; client < values.size(); ++client) {
      if (const auto at = clients.points().position_of(lp.problem.clients.point(client))) {
        spread[*at] = values[client];
      }
    }
  }
  return coverage;
}

Problem with_opened_sites(const Problem& problem, const LpSolution* lp) {
  if (lp == nullptr) return problem;
  std::vector<Index> sites;
  sites.reserve(lp->coverage.openings.size());
  for (const Opening& opening : lp->coverage.openings) sites.push_back(opening.center.point);
  return {problem.clients.with_weightless(sites), problem.balls, problem.required};
}

}  // namespace

FreeRounding::FreeRounding(const Problem& problem, const LpSolution* lp, RoundingKind kind,
                           const Context& context)
    : problem_(with_opened_sites(problem, lp)), kind_(kind) {
  kind_.compresses = kind.compresses && problem.spare() == 0 && problem.balls.size() > 1;
  const Clients& clients = problem_.clients;
  const Coverage coverage = lp == nullptr ? Coverage() : coverage_on(clients, *lp);
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    Level& level = levels_.emplace_back();
    if (lp != nullptr) {
      const std::optional<std::size_t> own = class_in_lp(problem, i, lp->problem);
      level.lp_classes = own ? *own + 1 : lp->problem.balls.size();
      if (own) {
        level.coverage = tied(by_coverage(coverage, level.lp_classes, clients, clients).coverage, clients);
      }
    }
    level.order = order_of(clients, problem.balls[i].radius, {level.coverage}, context);
    level.rank.resize(clients.size());
    for (Index at = 0; at < clients.size(); ++at) level.rank[level.order[at]] = at;
  }
}

std::vector<Index> FreeRounding::order_on(std::size_t level, const Clients& nodes,
                                          const Choices& choices) const {
  const Level& own = levels_[level];
  const PointSet& all = problem_.clients.points();
  const bool is_all = nodes.size() == all.size();
  const auto client_of = [&](Index node) {
    return is_all ? node : all.position_of(nodes.point(node)).value();
  };
  std::vector<Index> plain = is_all ? own.order : all_indices(nodes.size());
  if (!is_all) std::ranges::sort(plain, {}, [&](Index node) { return own.rank[client_of(node)]; });
  if (choices.openings.empty()) return plain;

  // A partition passes over a node that comes a second time.
  const std::vector<double> opened =
      openings_at(nodes, choices.openings, own.lp_classes, choices.radii.back());
  std::vector<Index> first;
  std::ranges::copy_if(plain, std::back_inserter(first), [&](Index node) { return opened[node] > 0; });
  const auto coverage_of = [&](Index node) {
    return own.coverage.empty() ? 0 : own.coverage[client_of(node)];
  };
  std::ranges::stable_sort(first, std::greater(),
                           [&](Index node) { return std::pair(coverage_of(node), opened[node]); });
  std::vector<Index> merged;
  std::ranges::merge(first, plain, std::back_inserter(merged), std::greater(), coverage_of, coverage_of);
  work_done += 8 * nodes.size();
  return merged;
}

Partition FreeRounding::partition_on(std::size_t level, const Clients& nodes, const Choices& choices,
                                     const Context& context) const {
  return partition_in_order(level_name(level), nodes, choices.radii[level], order_on(level, nodes, choices),
                            context);
}

Centers FreeRounding::round_tree(const Clients& lowest, std::size_t classes, const Choices& choices,
                                 const Context& context) const {
  // nodes[i] are the representatives of parts[i], which divides nodes[i + 1].
  std::vector<Clients> nodes(classes, lowest);
  std::vector<Partition> parts(classes - 1);
  for (std::size_t level = classes - 1; level-- > 0;) {
    parts[level] = partition_on(level, nodes[level + 1], choices, context);
    nodes[level] = contract(nodes[level + 1], parts[level]);
  }

  // The dynamic program is for the two lowest levels, and each other level opens its heaviest nodes.
  const std::size_t greedy_levels = classes == 1 ? 1 : classes - 2;
  Centers centers;
  std::vector<bool> covered(nodes[0].size());
  const auto uncovered = [&](std::size_t level) {
    std::vector<Weight> weights = nodes[level].weights();
    for (Index node = 0; node < weights.size(); ++node) weights[node] = covered[node] ? 0 : weights[node];
    return Clients(nodes[level].shared_points(), std::move(weights));
  };
  const auto descend = [&](std::size_t level) {
    std::vector<bool> below;
    for (const Index parent : parts[level].part_of) below.push_back(covered[parent]);
    covered = std::move(below);
  };
  for (std::size_t level = 0; level < greedy_levels; ++level) {
    for (const Index node : heaviest(uncovered(level), problem_.balls[level])) {
      centers.push_back({nodes[level].point(node), level});
      covered[node] = true;
    }
    if (classes == 1) return centers;
    descend(level);
  }
  descend(greedy_levels);
  const Clients leaves = uncovered(greedy_levels + 1);
  const Balls& large = problem_.balls[greedy_levels];
  const Balls& small = problem_.balls[greedy_levels + 1];
  for (const auto [point, ball_class] : Laminar::of_stars(leaves.points(), parts[greedy_levels], large, small)
                                            .best(leaves, large.count, small.count, context)
                                            .centers) {
    centers.push_back({point, greedy_levels + ball_class});
  }
  return centers;
}

Centers FreeRounding::round_compressed(const Clients& leaves, const Choices& choices,
                                       const Context& context) const {
  Problem reduced{leaves, problem_.balls};
  reduced.balls.pop_back();
  Centers centers;
  if (kind_.greedy) {
    Balls balls = reduced.balls.front();
    balls.radius = choices.radii.front();
    if (!balls.apart) balls.sites = reduced.clients.shared_points();
    for (const Index site :
         UncoveredWeight(reduced.clients).cover_heaviest(balls, balls.radius, 0, context)) {
      centers.push_back({site, 0});
    }
  } else {
    const std::size_t classes = reduced.balls.size();
    centers = round_tree(contract(leaves, partition_on(classes - 1, leaves, choices, context)), classes,
                         choices, context);
  }
  add_smallest_balls(reduced, problem_.balls.back(), {}, centers, context);
  return centers;
}

Clients FreeRounding::leaves(const Choices& choices, const Context& context) const {
  const Partition parts = partition_on(levels_.size() - 1, problem_.clients, choices, context);
  return kind_.compresses ? compressed(problem_, parts) : contract(problem_.clients, parts);
}

Centers FreeRounding::round(const Clients& leaves, const Choices& choices, const Context& context) const {
  return kind_.compresses ? round_compressed(leaves, choices, context)
                          : round_tree(leaves, levels_.size(), choices, context);
}

}  // namespace nukc
