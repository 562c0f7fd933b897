// Pivot MDS (Brandes and Pich, 2006) for the rough shape, and then stress majorization against the pivots.
#include "output/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "util/numbers.hpp"
#include "util/random.hpp"

namespace nukc::output {
namespace {

using Row = std::vector<double>;
using Spot = std::array<double, 2>;

/// Up to so many points are all pivots. More get fewer, so that the table of distances stays below its size.
constexpr std::size_t kMostPivots = 300;
constexpr std::size_t kFewestPivots = 12;
constexpr std::size_t kMostEntries = 2'000'000;

/// Where all points are pivots, the distances are flattened until the longest is at most so many times the
/// shortest. Clusters within clusters then stay visible.
constexpr double kMostSpread = 25;

struct Pivots {
  std::vector<Index> points;
  std::vector<Row> rows;
};

/// Farthest first, so that every component gets one.
Pivots choose_pivots(const Metric& metric) {
  const std::size_t size = metric.size();
  const std::size_t count = std::min(size, std::clamp(kMostEntries / size, kFewestPivots, kMostPivots));
  Pivots pivots;
  Row nearest(size, kInfinity);
  while (pivots.points.size() < count) {
    const auto next = static_cast<Index>(std::ranges::max_element(nearest) - nearest.begin());
    pivots.points.push_back(next);
    const Row& row = pivots.rows.emplace_back(metric.distances_from(next));
    for (std::size_t v = 0; v < size; ++v) nearest[v] = std::min(nearest[v], row[v]);
    nearest[next] = -1;
  }
  return pivots;
}

/// Turns the distances into lengths of at most about 1. Copies of a point get a short one, and so do not hide
/// each other.
void make_drawable(Pivots& pivots) {
  constexpr double kBetweenComponents = 1.3;
  double longest = 0;
  double shortest = kInfinity;
  for (const Row& row : pivots.rows) {
    for (const double distance : row) {
      if (distance == 0 || distance == kInfinity) continue;
      longest = std::max(longest, distance);
      shortest = std::min(shortest, distance);
    }
  }
  const double spread = longest > 0 ? std::log(longest) - std::log(shortest) : 0;
  const bool flattens = pivots.rows.size() == pivots.rows.front().size() && spread > std::log(kMostSpread);
  const double power = flattens ? std::log(kMostSpread) / spread : 1;
  for (std::size_t i = 0; i < pivots.rows.size(); ++i) {
    for (double& distance : pivots.rows[i]) {
      distance = distance == kInfinity ? kBetweenComponents
                 : distance == 0       ? 0
                                       : std::pow(distance / longest, power);
      distance = std::max(distance, 0.5 / kMostSpread);
    }
    pivots.rows[i][pivots.points[i]] = 0;
  }
}

double mean_of(const Row& row) {
  return std::reduce(row.begin(), row.end()) / static_cast<double>(row.size());
}

double dot(const Row& a, const Row& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

std::vector<Row> centered_squares(std::vector<Row> rows) {
  Row column_means(rows.front().size());
  for (Row& row : rows) {
    for (double& entry : row) entry *= entry;
    const double mean = mean_of(row);
    for (std::size_t v = 0; v < row.size(); ++v) {
      column_means[v] += (row[v] -= mean) / static_cast<double>(rows.size());
    }
  }
  for (Row& row : rows) {
    for (std::size_t v = 0; v < row.size(); ++v) row[v] -= column_means[v];
  }
  return rows;
}

/// The leading right singular vector that is orthogonal to `other`, by power iteration.
Row leading_axis(const std::vector<Row>& rows, const Row& other, Random& random) {
  constexpr int kIterations = 30;
  Row axis(other.size());
  for (double& entry : axis) entry = random.uniform(-1, 1);
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    Row next(axis.size());
    for (const Row& row : rows) {
      const double share = dot(row, axis);
      for (std::size_t v = 0; v < row.size(); ++v) next[v] += share * row[v];
    }
    const double overlap = dot(next, other);
    for (std::size_t v = 0; v < next.size(); ++v) next[v] -= overlap * other[v];
    const double length = std::sqrt(dot(next, next));
    if (!(length > 0)) return next;
    for (std::size_t v = 0; v < next.size(); ++v) axis[v] = next[v] / length;
  }
  return axis;
}

/// Moves each point to where its lengths to the pivots fit best, the short ones above all.
void reduce_stress(const Pivots& pivots, std::vector<Spot>& spots) {
  for (std::size_t v = 0; v < spots.size(); ++v) {
    Spot sum{};
    double total = 0;
    for (std::size_t i = 0; i < pivots.points.size(); ++i) {
      if (pivots.points[i] == v) continue;
      const Spot& pivot = spots[pivots.points[i]];
      const Spot off{spots[v][0] - pivot[0], spots[v][1] - pivot[1]};
      const double wanted = pivots.rows[i][v];
      const double stretch = wanted / std::max(std::sqrt(off[0] * off[0] + off[1] * off[1]), 1e-9);
      const double weight = 1 / (wanted * wanted);
      for (const int axis : {0, 1}) sum[axis] += weight * (pivot[axis] + stretch * off[axis]);
      total += weight;
    }
    if (total > 0) spots[v] = {sum[0] / total, sum[1] / total};
  }
}

std::vector<Spot> laid_out(const Metric& metric) {
  constexpr std::size_t kMostRounds = 200;
  constexpr std::size_t kMostSteps = 100'000'000;
  Pivots pivots = choose_pivots(metric);
  make_drawable(pivots);
  const std::vector<Row> squares = centered_squares(pivots.rows);
  Random random(1);
  const Row across = leading_axis(squares, Row(metric.size()), random);
  const Row up = leading_axis(squares, across, random);
  // The axes have length 1, and the noise separates the points that they do not.
  const double scale = std::sqrt(static_cast<double>(metric.size())) / 4;
  std::vector<Spot> spots(metric.size());
  for (std::size_t v = 0; v < spots.size(); ++v) {
    spots[v] = {scale * across[v] + random.uniform(0, 1e-3), scale * up[v] / 2 + random.uniform(0, 1e-3)};
  }
  const std::size_t rounds = std::min(kMostRounds, kMostSteps / (spots.size() * pivots.points.size()));
  for (std::size_t round = 0; round < rounds; ++round) reduce_stress(pivots, spots);
  return spots;
}

}  // namespace

io::Sketch sketch_or_layout(const io::Dataset& data) {
  const std::optional<io::Sketch> own = io::sketch_of(data);
  if (own && own->dimension <= 2 && own->places.size() == data.metric->size()) return *own;
  return {.places = laid_out(*data.metric), .dimension = 0};
}

}  // namespace nukc::output
