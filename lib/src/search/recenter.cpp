#include "search/recenter.hpp"

#include <algorithm>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// In few dimensions three or four rim points decide a center. In many, later ones add little.
constexpr int kMostRimPoints = 8;

/// A search in a graph stops at this many times the cluster's radius. Points beyond count as equally far.
constexpr double kLookAhead = 1.5;

struct Farthest {
  Index point;
  double distance;
};

Farthest farthest_from(const Space& space, Index site, const Cluster& cluster, double limit) {
  std::vector<double> distances(cluster.size());
  space.distances(site, cluster, limit, distances);
  work_done += 2 * distances.size();
  const auto worst = std::ranges::max_element(distances);
  return {cluster[worst - distances.begin()], *worst};
}

/// A better site is near the farthest point. Where the clients are the sites, one of the cluster will do.
std::vector<Index> candidates_for(const Cluster& cluster, Farthest rim, const PointSet& sites,
                                  const PointSet& clients) {
  if (&sites == &clients) return cluster;
  std::vector<Index> near;
  sites.for_each_within(rim.point, rim.distance, [&](Index site) { near.push_back(sites[site]); });
  return near;
}

/// Takes the best candidate for the rim so far, adds the point farthest from it to the rim, and repeats.
/// Returns the new radius.
double move_to_the_middle(const Problem& problem, const Cluster& cluster, double limit, Center& center,
                          std::vector<Index>& rims, const Context& context) {
  const Space& space = problem.space();
  Farthest newest = farthest_from(space, center.point, cluster, limit);
  double radius = newest.distance;
  std::vector<Index> candidates =
      candidates_for(cluster, newest, *problem.balls[center.ball_class].sites, problem.clients.points());
  std::vector<double> to_rim(candidates.size());
  std::vector<double> distances;
  for (int round = 0; round < kMostRimPoints && radius > 0; ++round) {
    context.check_time();
    rims.push_back(newest.point);
    distances.resize(candidates.size());
    space.distances(newest.point, candidates, radius, distances);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      candidates[kept] = candidates[i];
      to_rim[kept] = std::max(to_rim[i], distances[i]);
      kept += to_rim[kept] < radius ? 1 : 0;
    }
    work_done += 3 * candidates.size();
    if (kept == 0) break;
    candidates.resize(kept);
    to_rim.resize(kept);
    const auto best = std::ranges::min_element(to_rim);
    const Index site = candidates[best - to_rim.begin()];
    newest = farthest_from(space, site, cluster, kLookAhead * radius);
    if (newest.distance < radius) {
      center.point = site;
      radius = newest.distance;
    }
    if (newest.distance <= *best) break;
  }
  return radius;
}

}  // namespace

std::vector<Cluster> clusters_of(const Problem& problem, std::size_t count, const Evaluation& served) {
  std::vector<Cluster> clusters(count);
  for (const auto [client, ball, stretch] : served.worst) {
    if (stretch > served.dilation || stretch == kInfinity || problem.clients.weight(client) == 0 ||
        ball >= count) {
      continue;
    }
    clusters[ball].push_back(problem.clients.point(client));
  }
  work_done += 10 * served.worst.size();
  return clusters;
}

Recentered recenter(const Problem& problem, Centers centers, std::span<const Cluster> clusters, double limit,
                    const Context& context) {
  Recentered result{std::move(centers), std::vector<double>(clusters.size())};
  for (std::size_t ball = 0; ball < clusters.size(); ++ball) {
    if (clusters[ball].empty()) continue;
    result.radii[ball] =
        move_to_the_middle(problem, clusters[ball], limit, result.centers[ball], result.rims, context);
  }
  return result;
}

}  // namespace nukc
