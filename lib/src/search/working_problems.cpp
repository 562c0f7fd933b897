#include "search/working_problems.hpp"

#include <algorithm>
#include <cmath>

#include "cover/site_mask.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {

Net& WorkingProblems::net_of(const SharedPoints& set, std::size_t size, const Context& context) {
  Net& net = nets_.try_emplace(set, set).first->second;
  net.grow_to(size, context);
  return net;
}

/// Where balls are costly so is a net, and in many dimensions the good sites are too rare for it to hold
/// them. With two sides, sites have no distances from each other.
bool WorkingProblems::is_best_whole(std::size_t size) const {
  return std::ranges::all_of(problem_.balls, [&](const Balls& kind) {
    const PointSet& sites = *kind.sites;
    return sites.size() <= kMostMaskedSites &&
           (sites.index().has_costly_balls() || sites.space().has_two_sides() ||
            sites.size() <= parameters_.net_saving * size);
  });
}

WorkingProblem WorkingProblems::coarse(std::size_t size, const Incumbent& incumbent,
                                       std::vector<Index> hard_points, const Context& context) {
  const bool many_outliers = problem_.most_outliers() > parameters_.most_outliers_without_cells;
  size = std::min(size, kMostMaskedSites / 2);
  if (many_outliers) {
    const double most =
        std::sqrt(parameters_.most_cell_entries * static_cast<double>(problem_.total_count()));
    size = std::min(size, static_cast<std::size_t>(most));
  }
  const std::size_t cells = parameters_.cells_per_net_site * size;
  is_sketched_ = false;
  if (problem_.has_slow_balls() && problem_.space().size() > parameters_.sketch_saving * size &&
      incumbent.dilation < kInfinity) {
    std::optional<WorkingProblem> sketched =
        sketches_.coarse(cells, incumbent, std::move(hard_points), context);
    is_sketched_ = sketched.has_value();
    if (sketched) return std::move(*sketched);
  }
  WorkingProblem working{.problem = problem_};
  if (is_best_whole(size)) {
    if (problem_.has_slow_balls() || (many_outliers && problem_.has_many_dimensions())) {
      working.cells = few_cells(problem_, context);
    } else if (many_outliers && problem_.space().is_metric() && !problem_.space().has_costly_distances() &&
               problem_.clients.size() > parameters_.net_saving * cells) {
      working.cells =
          std::make_shared<Partition>(net_of(problem_.clients.shared_points(), cells, context).cells());
    }
    return working;
  }
  for (Balls& kind : working.problem.balls) {
    std::vector<Index> sites = net_of(kind.sites, size, context).points();
    sites.resize(std::min(size, sites.size()));
    for (const Center& center : incumbent.centers) {
      if (kind.sites->position_of(center.point)) sites.push_back(center.point);
    }
    kind.sites = make_points(problem_.space(), std::move(sites));
  }
  if (many_outliers) {
    cells_ = std::make_shared<Partition>(net_of(problem_.clients.shared_points(), cells, context).cells());
    working.problem.clients = contract(problem_.clients, *cells_);
    working.is_rough = true;
  }
  return working;
}

WorkingProblem WorkingProblems::around(const Incumbent& incumbent, double scale,
                                       std::vector<Index> hard_points, Random& random,
                                       const Context& context) {
  const std::size_t most =
      std::clamp<std::size_t>(kMostMaskedSites / 2 / problem_.total_count(), 1, parameters_.sites_per_center);
  std::vector<std::vector<Index>> sites(problem_.balls.size());
  std::vector<Index> near;
  for (const auto [center, ball_class] : incumbent.centers) {
    context.check_time();
    const Balls& kind = problem_.balls[ball_class];
    near.clear();
    kind.sites->for_each_within(center, scale * reach(kind.radius, incumbent.dilation),
                                [&](Index site) { near.push_back((*kind.sites)[site]); });
    work_done += 2 * near.size();
    sites[ball_class].push_back(center);
    // A systematic sample in the index's order is evenly spread.
    const std::size_t drawn = std::min(most, near.size());
    const std::size_t offset = random.below(near.size());
    for (std::size_t i = 0; i < drawn; ++i) {
      sites[ball_class].push_back(near[(i * near.size() + offset) / drawn]);
    }
  }
  if (is_sketched_) {
    for (const std::vector<Index>& some : sites) {
      hard_points.insert(hard_points.end(), some.begin(), some.end());
    }
    return sketches_.around(incumbent, scale, std::move(hard_points), random, context);
  }
  WorkingProblem working{.problem = problem_, .cells = cells_};
  for (std::size_t i = 0; i < sites.size(); ++i) {
    working.problem.balls[i].sites = make_points(problem_.space(), std::move(sites[i]));
  }
  return working;
}

}  // namespace nukc
