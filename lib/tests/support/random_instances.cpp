#include "support/random_instances.hpp"

#include <cmath>
#include <numbers>

namespace nukc::test {
namespace {

template <class Draw>
Metric drawn_points(std::size_t size, std::size_t dimension, Norm norm, const Draw& draw) {
  std::vector<double> coordinates(size * dimension);
  for (double& value : coordinates) value = draw();
  return Metric::from_points(std::move(coordinates), dimension, norm);
}

template <class Distance>
Metric tabulated(std::size_t size, const Distance& distance) {
  std::vector<double> entries(size * size);
  for (std::size_t u = 0; u < size; ++u) {
    for (std::size_t v = 0; v < u; ++v) entries[u * size + v] = entries[v * size + u] = distance(u, v);
  }
  return Metric::from_matrix(std::move(entries));
}

Metric random_forest(std::size_t size, Random& random) {
  std::vector<Edge> edges;
  for (Index v = 1; v < size; ++v) {
    if (random.below(5) > 0) edges.push_back({v, static_cast<Index>(random.below(v)), 1.0 * random.below(4)});
  }
  return Metric::from_graph(size, std::move(edges));
}

}  // namespace

Metric random_points(std::size_t size, std::size_t dimension, Random& random, Norm norm) {
  return drawn_points(size, dimension, norm, [&] { return random.uniform(); });
}

Metric random_graph(std::size_t size, Random& random) {
  std::vector<Edge> edges;
  for (Index v = 1; v < size; ++v) {
    for (std::size_t i = random.below(2); i < 2; ++i) {
      edges.push_back(
          {v, static_cast<Index>(v - 1 - random.below(std::min<Index>(v, 20))), random.uniform(0.1, 3)});
    }
  }
  return Metric::from_graph(size, std::move(edges));
}

Metric nested_clusters(std::size_t size, Random& random) {
  std::vector<std::pair<int, int>> places;
  for (int group = 0; places.size() < size; ++group) {
    const std::size_t cluster_size = 1 + random.below(3);
    for (int cluster = static_cast<int>(2 + random.below(cluster_size == 1 ? 4 : 1)); cluster > 0;
         --cluster) {
      places.insert(places.end(), cluster_size, {group, cluster});
    }
  }
  places.resize(size);
  random.shuffle(places);
  return tabulated(size, [&](std::size_t u, std::size_t v) {
    return places[u] == places[v] ? 1 : (places[u].first == places[v].first ? 1e3 : 1e6);
  });
}

Metric any_metric(std::size_t size, Random& random) {
  switch (random.below(9)) {
    case 0:
      return random_points(size, 2, random);
    case 1:
      return drawn_points(size, 1, Norm::euclidean, [&] { return 0.1 * random.below(60); });
    case 2:
      return drawn_points(size, 2, random.below(2) == 0 ? Norm::manhattan : Norm::chebyshev,
                          [&] { return 1.0 * random.below(5); });
    case 3:
      return drawn_points(size, 1, Norm::euclidean, [&] { return std::pow(1.6, random.uniform(0, 14)); });
    case 4:
      return drawn_points(size, 2, Norm::haversine, [&] { return 15.0 * random.below(13) - 90; });
    case 5:
      return tabulated(size, [&](std::size_t, std::size_t) { return random.below(4) == 0 ? 1 : 2; });
    case 6:
      return random_graph(size, random);
    case 7:
      return random_forest(size, random);
    default:
      return nested_clusters(size, random);
  }
}

Metric random_dissimilarity(std::size_t size, Random& random) {
  return tabulated(size, [&](std::size_t, std::size_t) { return std::pow(3.0, random.below(6)) - 1; });
}

std::vector<Metric> metrics_of_every_kind(Random& random) {
  std::vector<Metric> metrics;
  for (const std::size_t dimension : {1, 2, 3, 5, 19}) {
    for (const Norm norm : {Norm::euclidean, Norm::manhattan, Norm::chebyshev, Norm::angular}) {
      metrics.push_back(random_points(400, dimension, random, norm));
    }
  }
  std::vector<double> ties(1200);
  for (double& value : ties) value = 45.0 * random.below(3) - 45;
  metrics.push_back(Metric::from_points(ties, 2));
  metrics.push_back(Metric::from_points(ties, 2, Norm::haversine));
  metrics.push_back(random_dissimilarity(100, random));
  metrics.push_back(random_graph(300, random));
  metrics.push_back(random_graph(2100, random));
  std::vector<Edge> unit(metrics.back().edges().begin(), metrics.back().edges().end());
  for (Edge& edge : unit) edge.length = 1;
  metrics.push_back(Metric::from_graph(2103, unit));
  return metrics;
}

Problem random_problem(const Metric& metric, Random& random) {
  const auto some = [&](std::size_t count) {
    std::vector<Index> points = all_indices(metric.size());
    random.shuffle(points);
    points.resize(std::min(count, points.size()));
    return make_points(Space::of(metric), std::move(points));
  };
  const SharedPoints clients = some(20);
  std::vector<Weight> weights(clients->size(), 1);
  if (random.below(2) == 0) {
    for (Weight& weight : std::span(weights).subspan(1)) weight = static_cast<Weight>(random.below(5));
  }
  Problem problem{{clients, weights}, {{random.uniform(1, 3), 1, some(40)}, {1, 2, some(30)}}};
  problem.required =
      std::max<Weight>(1, problem.clients.total() - static_cast<Weight>(random.below(2) * random.below(9)));
  return problem;
}

Problem random_problem_with_fixed(const Metric& metric, Random& random) {
  Problem problem = random_problem(metric, random);
  if (random.below(3) > 0) return problem;
  std::vector<Ball> balls(2);
  for (Ball& ball : balls) ball = {static_cast<Index>(random.below(metric.size())), random.uniform(0.5, 3)};
  problem.fixed = std::make_shared<FixedBalls>(std::move(balls), problem.clients.points());
  return problem;
}

std::vector<BallClass> random_classes(std::size_t classes, Random& random) {
  const double root5 = std::sqrt(5.0);
  const std::vector<double> ratios{
      1, 1.2, std::numbers::phi, 1 + std::numbers::sqrt2, root5, (3 + root5) / 2, 4, 10, 1e3};
  const std::vector<double> nudges{1, 1, 0.99, 1.01};
  std::vector<BallClass> result;
  double radius = 1;
  for (std::size_t i = 0; i < classes; ++i) {
    result.push_back({random.below(12) == 0 ? 0 : radius, random.below(12) == 0 ? 0 : 1 + random.below(3)});
    radius *= random.pick(ratios) * random.pick(nudges);
  }
  random.shuffle(result);
  return result;
}

}  // namespace nukc::test
