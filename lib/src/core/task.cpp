#include "core/task.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/budget.hpp"

namespace nukc {
namespace {

/// Weights say nothing where no point can stay uncovered.
Problem demand_of(const Instance& instance) {
  const WholeWeights& weights = WholeWeights::of(instance);
  std::vector<Index> points = all_indices(instance.size());
  std::vector<Weight> units = weights.units;
  if (!units.empty()) std::erase_if(points, [&](Index point) { return units[point] == 0; });
  std::erase(units, 0);
  const SharedPoints set = make_points(Space::of(instance.metric()), std::move(points));
  const std::optional<Objective>& objective = instance.model().objective;
  const auto outliers = static_cast<Weight>(instance.outliers());
  if (units.empty() || (outliers == 0 && (!objective || objective->ball_class))) {
    return {Clients(set), {}, static_cast<Weight>(set->size()) - outliers};
  }
  return {{set, std::move(units)},
          {},
          weights.total - weights.spare,
          outliers > 0 ? weights.spare / outliers : 1};
}

SharedPoints sites_of(const Instance& instance, const SharedPoints& clients) {
  const std::vector<Index>& given = instance.model().sites;
  if (given.empty() ? clients->size() == instance.size() : given == clients->points()) return clients;
  return make_points(clients->space(), given.empty() ? all_indices(instance.size()) : given);
}

Weight median_weight(std::vector<Weight> weights) {
  const auto middle = weights.begin() + std::ssize(weights) / 2;
  std::ranges::nth_element(weights, middle);
  return *middle;
}

/// Turns the task's problem into one with a budget.
void aim_at(const Objective& objective, Task& task) {
  const std::optional<Problem> rest = task.problem.beyond_fixed(objective.dilation);
  task.is_met = !rest;
  if (!rest) return;
  Problem& problem = task.problem = rest->scaled(objective.dilation);
  Budget& budget = problem.budget.emplace();
  if (objective.ball_class) {
    budget.ball_class = std::ranges::find(task.origins, *objective.ball_class) - task.origins.begin();
  } else {
    problem.grain = median_weight(problem.clients.weights());
  }
}

}  // namespace

Task::Task(const Instance& given) : instance(given), problem(demand_of(given)) {
  const std::vector<BallClass>& classes = instance.classes();
  const Model& model = instance.model();
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].count > 0 || (model.objective && model.objective->ball_class == i)) origins.push_back(i);
  }
  std::ranges::stable_sort(origins, std::greater(), [&](std::size_t i) { return classes[i].radius; });
  const SharedPoints sites = sites_of(instance, problem.clients.shared_points());
  const bool apart = has_sites_apart(instance);
  for (const std::size_t i : origins) {
    problem.balls.push_back(
        {std::abs(classes[i].radius), std::min(classes[i].count, sites->size()), sites, apart});
  }
  std::vector<Ball> fixed;
  fixed.reserve(model.fixed.size());
  for (const auto [place, ball_class] : model.fixed) {
    fixed.push_back({place, std::abs(classes[ball_class].radius)});
  }
  if (!fixed.empty()) {
    problem.fixed = std::make_shared<FixedBalls>(std::move(fixed), problem.clients.points());
  }
  if (model.objective) aim_at(*model.objective, *this);
}

Centers Task::to_instance(Centers centers) const {
  const std::vector<Index>& sites = instance.model().sites;
  std::unordered_map<Index, Index> first_site_at;
  for (Index site = 0; site < sites.size(); ++site) first_site_at.try_emplace(sites[site], site);
  for (Center& center : centers) {
    center = {sites.empty() ? center.point : first_site_at.at(center.point), origins[center.ball_class]};
  }
  std::ranges::sort(centers, {},
                    [](const Center& center) { return std::pair(center.ball_class, center.point); });
  centers.erase(std::unique(centers.begin(), centers.end()), centers.end());
  return centers;
}

bool has_sites_apart(const Instance& instance) {
  if (instance.model().sites.empty()) return false;
  std::vector<bool> is_site(instance.metric().size());
  for (const Index place : instance.model().sites) is_site[place] = true;
  const WholeWeights& weights = WholeWeights::of(instance);
  for (Index point = 0; point < instance.size(); ++point) {
    if (!is_site[point] && weights[point] > 0) return true;
  }
  return false;
}

}  // namespace nukc
