#include "search/samples.hpp"

#include <cmath>

#include "util/numbers.hpp"
#include "util/tune.hpp"

namespace nukc {
namespace {

std::vector<Index> random_points(const PointSet& from, std::size_t count, Random& random) {
  if (count >= from.size()) return from.points();
  std::vector<Index> points(count);
  for (Index& point : points) point = from[random.below(from.size())];
  return points;
}

/// Keeps the share of outliers. The sample is as large as it can be while few of its points are outliers.
void sample_clients(Problem& sample, bool coarse, Random& random) {
  const std::size_t all = sample.clients.size();
  const std::size_t balls = sample.total_count();
  const double outlier_share = static_cast<double>(sample.spare()) / static_cast<double>(all);
  const double outliers_wanted = (coarse ? TUNE(OC, 40.0) : TUNE(OF, 300.0)) + static_cast<double>(balls);
  double size = std::max(outliers_wanted / outlier_share, 1000.0 + 30.0 * static_cast<double>(balls));
  if (coarse) size = std::min(size, 20000.0 + 100.0 * static_cast<double>(balls));
  if (size >= static_cast<double>(all)) return;
  sample.clients = Clients(make_points(
      sample.space(), random_points(sample.clients.points(), static_cast<std::size_t>(size), random)));
  const auto total = static_cast<double>(sample.clients.total());
  sample.required = std::max<Weight>(1, std::llround(total * (1 - outlier_share)));
}

SharedPoints sites_near(const Balls& balls, const std::vector<Index>& centers, double radius,
                        Random& random) {
  const std::size_t kSitesPerBall = TUNE(SPB, 40);
  std::vector<Index> sites = centers;
  std::vector<Index> near;
  for (const Index center : centers) {
    near.clear();
    balls.sites->for_each_within(center, radius, [&](Index site) { near.push_back((*balls.sites)[site]); });
    for (std::size_t i = 0; i < kSitesPerBall; ++i) sites.push_back(random.pick(near));
  }
  return make_points(balls.sites->space(), std::move(sites));
}

}  // namespace

bool needs_samples(const Problem& problem) {
  const std::size_t always_whole = problem.spare() > 0 ? 3000 : 6000;
  return problem.clients.size() > std::max(always_whole, 100 * problem.total_count());
}

Problem sample_problem(const Problem& problem, const Incumbent& around, double scale, Random& random) {
  Problem sample = problem;
  sample_clients(sample, scale == kInfinity, random);
  if (scale == kInfinity) {
    std::vector<Index> sites =
        random_points(*problem.balls.front().sites, TUNE(GS, 1000) + 20 * problem.total_count(), random);
    for (const Center& center : around.centers) sites.push_back(center.point);
    const SharedPoints shared = make_points(problem.space(), std::move(sites));
    for (Balls& balls : sample.balls) balls.sites = shared;
    return sample;
  }
  for (std::size_t i = 0; i < sample.balls.size(); ++i) {
    std::vector<Index> centers;
    for (const Center& center : around.centers) {
      if (center.ball_class == i) centers.push_back(center.point);
    }
    const Balls& balls = problem.balls[i];
    sample.balls[i].sites = sites_near(balls, centers, reach(balls.radius, scale * around.dilation), random);
  }
  return sample;
}

}  // namespace nukc
