#include "search/samples.hpp"

#include <algorithm>
#include <cmath>

#include "util/numbers.hpp"

namespace nukc {
namespace {

std::vector<Index> random_points(const std::vector<Index>& from, std::size_t count, Random& random) {
  if (count >= from.size()) return from;
  std::vector<Index> points(count);
  for (Index& point : points) point = random.pick(from);
  return points;
}

/// The clients that moves of this scale could leave uncovered.
std::vector<Index> clients_at_risk(const Problem& problem, const Incumbent& around, double scale,
                                   const Context& context) {
  if (scale >= 0.5 || around.dilation == kInfinity) return problem.clients.points().points();
  const std::vector<double> served =
      stretches(problem, around.centers, around.dilation * (1 - 2 * scale), context);
  std::vector<Index> points;
  for (Index client = 0; client < served.size(); ++client) {
    if (served[client] == kInfinity) points.push_back(problem.clients.point(client));
  }
  return points;
}

/// Keeps the share of outliers among the clients at risk, and few enough outliers for the search to be quick.
void sample_clients(Problem& sample, const Incumbent& around, double scale, Random& random,
                    const Context& context) {
  std::vector<Index> points = clients_at_risk(sample, around, scale, context);
  const auto at_risk = static_cast<double>(points.size());
  const auto balls = static_cast<double>(sample.total_count());
  const double outlier_share = static_cast<double>(sample.spare()) / at_risk;
  const double outliers_wanted = (scale == kInfinity ? 40.0 : 300.0) + balls;
  const double size = std::clamp(outliers_wanted / outlier_share, 1000 + 30 * balls, 20000.0 + 100 * balls);
  if (size < at_risk) points = random_points(points, static_cast<std::size_t>(size), random);
  const SharedPoints drawn = make_points(sample.space(), points);
  const auto spare = std::min<Weight>(std::llround(outlier_share * drawn->size()), drawn->size() - 1);

  // The centers, too heavy to leave out, stand for the other clients and keep each ball from abandoning
  // those.
  if (at_risk < static_cast<double>(sample.clients.size())) {
    for (const Center& center : around.centers) points.push_back(center.point);
  }
  const SharedPoints all = make_points(sample.space(), std::move(points));
  std::vector<Weight> weights(all->size(), spare + 1);
  for (const Index point : drawn->points()) weights[all->position_of(point).value()] = 1;
  sample.clients = Clients(all, std::move(weights));
  sample.required = sample.clients.total() - spare;
}

SharedPoints sites_near(const Balls& balls, const std::vector<Index>& centers, double radius, Random& random,
                        const Context& context) {
  constexpr std::size_t kSitesPerBall = 40;
  std::vector<Index> sites = centers;
  std::vector<Index> near;
  for (const Index center : centers) {
    context.check_time();
    near.clear();
    balls.sites->for_each_within(center, radius, [&](Index site) { near.push_back((*balls.sites)[site]); });
    for (std::size_t i = 0; i < kSitesPerBall; ++i) sites.push_back(random.pick(near));
  }
  return make_points(balls.sites->space(), std::move(sites));
}

void sample_sites(Problem& sample, const Incumbent& around, double scale, Random& random,
                  const Context& context) {
  if (scale == kInfinity) {
    std::vector<Index> sites =
        random_points(sample.balls.front().sites->points(), 1000 + 20 * sample.total_count(), random);
    for (const Center& center : around.centers) sites.push_back(center.point);
    const SharedPoints shared = make_points(sample.space(), std::move(sites));
    for (Balls& balls : sample.balls) balls.sites = shared;
    return;
  }
  for (std::size_t i = 0; i < sample.balls.size(); ++i) {
    std::vector<Index> centers;
    for (const Center& center : around.centers) {
      if (center.ball_class == i) centers.push_back(center.point);
    }
    Balls& balls = sample.balls[i];
    balls.sites = sites_near(balls, centers, reach(balls.radius, scale * around.dilation), random, context);
  }
}

/// Moves the sample into a sketch of its space, if the space offers one.
void use_sketch(Sample& sample, const PointSet& all, Random& random) {
  constexpr std::size_t kWaypoints = 5000;
  Problem& problem = sample.problem;
  std::vector<Index> points = random_points(all.points(), kWaypoints, random);
  points.insert(points.end(), problem.clients.points().points().begin(),
                problem.clients.points().points().end());
  for (const Balls& balls : problem.balls) {
    points.insert(points.end(), balls.sites->points().begin(), balls.sites->points().end());
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  sample.sketch = all.space().sketch(points);
  if (sample.sketch) problem = problem.moved_to(*sample.sketch);
}

}  // namespace

bool needs_samples(const Problem& problem) {
  const std::size_t always_whole = problem.spare() > 0 ? 3000 : 6000;
  return problem.clients.size() > std::max(always_whole, 100 * problem.total_count());
}

Sample sample_problem(const Problem& problem, const Incumbent& around, double scale, Random& random,
                      const Context& context) {
  Sample sample{.problem = problem};
  sample_clients(sample.problem, around, scale, random, context);
  sample_sites(sample.problem, around, scale, random, context);
  context.check_time();
  use_sketch(sample, problem.clients.points(), random);
  return sample;
}

}  // namespace nukc
