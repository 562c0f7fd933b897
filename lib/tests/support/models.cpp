#include "support/models.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "support/random_instances.hpp"

namespace nukc::test {
namespace {

Metric two_sided(std::size_t points, Random& random) {
  if (random.below(2) == 0) {
    std::vector<Edge> arcs(2 * points + random.below(2 * points));
    for (Edge& arc : arcs) {
      arc = {static_cast<Index>(random.below(points)), static_cast<Index>(random.below(points)),
             0.1 * static_cast<double>(random.below(30))};
    }
    return Metric::from_arcs(points, std::move(arcs),
                             random.below(2) == 0 ? Direction::from_center : Direction::to_center);
  }
  const std::size_t sites = 1 + random.below(9);
  std::vector<double> costs(points * sites);
  for (double& cost : costs) cost = random.below(6) == 0 ? kInfinity : static_cast<double>(random.below(40));
  return Metric::from_costs(std::move(costs), sites);
}

double weight_of_point(const Instance& instance, Index point) {
  return instance.model().weights.empty() ? 1 : instance.model().weights[point];
}

double stretch_between(const Instance& instance, Index place, std::size_t ball_class, Index point) {
  const double distance = instance.metric().distance(place, point);
  return distance == 0 ? 0 : distance / instance.classes()[ball_class].radius;
}

std::vector<double> finite_stretches(const Instance& instance) {
  std::set<double> values{0};
  for (Index place = 0; place < instance.metric().size(); ++place) {
    for (std::size_t i = 0; i < instance.classes().size(); ++i) {
      for (Index point = 0; point < instance.size(); ++point) {
        values.insert(stretch_between(instance, place, i, point));
      }
    }
  }
  values.erase(kInfinity);
  return {values.begin(), values.end()};
}

/// The least weight that stays uncovered at a dilation, with these counts.
double least_uncovered(const Instance& instance, const std::vector<BallClass>& classes, double dilation) {
  const auto ball = [&](Index place, std::size_t ball_class) {
    unsigned points = 0;
    for (Index point = 0; point < instance.size(); ++point) {
      if (stretch_between(instance, place, ball_class, point) <= dilation) points |= 1U << point;
    }
    return points;
  };
  unsigned fixed = 0;
  for (const auto [place, ball_class] : instance.model().fixed) fixed |= ball(place, ball_class);
  std::set<unsigned> covers{fixed};
  for (std::size_t i = 0; i < classes.size(); ++i) {
    for (std::size_t used = 0; used < classes[i].count; ++used) {
      const std::vector<unsigned> before(covers.begin(), covers.end());
      for (Index site = 0; site < instance.site_count(); ++site) {
        const unsigned more = ball(instance.place_of_site(site), i);
        for (const unsigned cover : before) covers.insert(cover | more);
      }
    }
  }
  double least = kInfinity;
  for (const unsigned cover : covers) {
    double weight = 0;
    for (Index point = 0; point < instance.size(); ++point) {
      if ((cover >> point & 1U) == 0) weight += weight_of_point(instance, point);
    }
    least = std::min(least, weight);
  }
  return least;
}

}  // namespace

std::vector<double> random_weights(std::size_t points, Random& random) {
  const std::size_t kind = random.below(4);
  std::vector<double> weights(points);
  for (double& weight : weights) {
    const auto small = static_cast<double>(1 + random.below(9));
    const std::array kinds{small, small / 10, static_cast<double>(1 + random.below(2'000'000'000)),
                           std::exp(12 * random.uniform())};
    weight = &weight != weights.data() && random.below(6) == 0 ? 0 : kinds.at(kind);
  }
  return weights;
}

Instance random_model(unsigned features, std::vector<BallClass> classes, Random& random) {
  const std::size_t points = 2 + random.below(11);
  const bool two_sides = (features & kTwoSides) != 0;
  const Metric metric = two_sides ? two_sided(points, random) : any_metric(points + random.below(6), random);
  Model model{.points = std::min(points, metric.size())};
  const std::size_t first = two_sides ? points : 0;
  const auto any_place = [&] { return static_cast<Index>(first + random.below(metric.size() - first)); };
  if ((features & kSites) != 0) {
    std::generate_n(std::back_inserter(model.sites), 1 + random.below(10), any_place);
  }
  for (std::size_t left = (features & kFixed) != 0 ? 1 + random.below(2) : 0; left > 0; --left) {
    model.fixed.push_back({any_place(), random.below(classes.size())});
  }
  if ((features & kWeights) != 0) model.weights = random_weights(*model.points, random);
  if ((features & kOutliers) != 0) {
    const double total = model.weights.empty() ? static_cast<double>(*model.points)
                                               : std::reduce(model.weights.begin(), model.weights.end());
    model.outliers = total * random.uniform() / 2;
  }
  return Instance::of(metric, std::move(classes), std::move(model));
}

Instance with_objective(const Instance& instance, bool counts, Random& random) {
  const std::vector<double> stretches = finite_stretches(instance);
  Model model = instance.model();
  Objective& objective = model.objective.emplace();
  objective.dilation = stretches[random.below(1 + random.below(stretches.size()))];
  if (counts) objective.ball_class = random.below(instance.classes().size());
  return Instance::of(instance.metric(), instance.classes(), std::move(model));
}

double least_value(const Instance& instance) {
  std::vector<BallClass> classes = instance.classes();
  const auto covers_at = [&](double dilation) {
    return least_uncovered(instance, classes, dilation) <= instance.model().outliers;
  };
  const std::optional<Objective>& objective = instance.model().objective;
  if (!objective) {
    const std::vector<double> stretches = finite_stretches(instance);
    const auto first = std::ranges::partition_point(stretches, std::not_fn(covers_at));
    return first == stretches.end() ? kInfinity : *first;
  }
  if (!objective->ball_class) return least_uncovered(instance, classes, objective->dilation);
  for (std::size_t& count = classes[*objective->ball_class].count; count <= instance.size(); ++count) {
    if (covers_at(objective->dilation)) return static_cast<double>(count);
  }
  return kInfinity;
}

}  // namespace nukc::test
