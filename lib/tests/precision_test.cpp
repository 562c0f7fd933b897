// Distances against higher precision, where rounding is at its worst.

#include <gmock/gmock.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <numbers>

#include "metric/path_length.hpp"
#include "metric/point_set.hpp"
#include "nukc/verify.hpp"
#include "util/random.hpp"

namespace nukc::test {
namespace {

using Precise = long double;

std::vector<Precise> precise_vector(const Metric& metric, Index point) {
  const auto given = metric.coordinates().subspan(point * metric.dimension(), metric.dimension());
  if (metric.name() != "haversine") return {given.begin(), given.end()};
  const Precise latitude = given[0] * std::numbers::pi_v<Precise> / 180;
  const Precise longitude = given[1] * std::numbers::pi_v<Precise> / 180;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

/// By Lagrange's identity, which has nothing in common with the library's chords.
Precise precise_angle(const std::vector<Precise>& a, const std::vector<Precise>& b) {
  Precise dot = 0;
  Precise squared_cross = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    dot += a[i] * b[i];
    for (std::size_t j = 0; j < i; ++j) squared_cross += std::pow(a[i] * b[j] - a[j] * b[i], 2);
  }
  return std::atan2(std::sqrt(squared_cross), dot);
}

/// Around a point and its antipode, at every scale from 10⁻¹² up.
Metric near_antipodes(std::size_t size, std::size_t dimension, Norm norm, Random& random) {
  std::vector<double> base(dimension);
  for (double& value : base) value = random.uniform(-60, 60);
  std::vector<double> coordinates;
  for (std::size_t point = 0; point < size; ++point) {
    const double spread = std::pow(10, random.uniform(-12, 0.5));
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const double opposite = norm == Norm::haversine && axis == 1 ? base[axis] + 180 : -base[axis];
      coordinates.push_back((point % 2 == 0 ? base[axis] : opposite) + spread * random.uniform(-1, 1));
    }
  }
  return Metric::from_points(std::move(coordinates), dimension, norm);
}

TEST(Precision, AnglesAreRightUpToTheAntipode) {
  Random random(1);
  for (const std::size_t dimension : {0, 2, 3, 20}) {
    const bool globe = dimension == 0;
    const Metric metric =
        near_antipodes(80, globe ? 2 : dimension, globe ? Norm::haversine : Norm::angular, random);
    for (Index u = 0; u < metric.size(); ++u) {
      const std::vector<double> row = metric.distances_from(u);
      for (Index v = 0; v < u; ++v) {
        const auto angle =
            static_cast<double>(precise_angle(precise_vector(metric, u), precise_vector(metric, v)));
        ASSERT_NEAR(row[v] / (globe ? 6371.0088 : 1), angle, 2e-15 + 1e-13 * angle) << dimension;
        ASSERT_EQ(row[v], metric.distance(v, u));
      }
    }
  }
}

TEST(Precision, EveryQueryOfAnIndexIsExactNearTheAntipode) {
  Random random(2);
  for (const std::size_t dimension : {3, 5, 64}) {
    const Metric metric = near_antipodes(dimension == 64 ? 2100 : 300, dimension, Norm::angular, random);
    const PointSet set(Space::of(metric), all_indices(metric.size()));
    for (int round = 0; round < 20; ++round) {
      const auto center = static_cast<Index>(random.below(metric.size()));
      const std::vector<double> row = metric.distances_from(center);
      const double radius = random.pick(row);
      const auto inside =
          static_cast<std::size_t>(std::ranges::count_if(row, [&](double d) { return d <= radius; }));
      ASSERT_EQ(set.hits(center, radius).size(), inside);

      std::vector<Neighbor> near;
      set.index().neighbors(center, radius, near);
      ASSERT_EQ(near.size(), inside);
      for (const auto [position, distance] : near) ASSERT_EQ(distance, row[position]);

      const Ball ball{center, 1};
      std::vector<Served> worse;
      set.index().survey()->worse_than({&ball, 1}, radius, worse, [] {});
      ASSERT_EQ(worse.size(), metric.size() - inside);
      for (const Served& served : worse) ASSERT_EQ(served.stretch, row[served.position]);

      const auto traversal = set.index().traverse();
      traversal->add(center);
      ASSERT_EQ(traversal->farthest().distance, std::ranges::max(row));
    }
  }
}

TEST(Precision, NormsAreRightAtEveryScale) {
  Random random(3);
  for (int exponent = -300; exponent < 150; exponent += 7) {
    const double scale = std::pow(10, exponent);
    const double x = scale * random.uniform(0.1, 1);
    const double y = scale * random.uniform(0.1, 1);
    const auto distance = [&](Norm norm) {
      return Metric::from_points({0, y, x, 0}, 2, norm).distance(0, 1);
    };
    EXPECT_DOUBLE_EQ(distance(Norm::euclidean), static_cast<double>(std::hypot(Precise{x}, Precise{y})));
    EXPECT_EQ(distance(Norm::manhattan), x + y);
    EXPECT_EQ(distance(Norm::chebyshev), std::max(x, y));
  }
}

using Units = boost::multiprecision::cpp_int;

/// In units of the least double, times 2⁵³.
Units units_of(double length) {
  int exponent = 0;
  const auto mantissa = static_cast<std::uint64_t>(std::ldexp(std::frexp(length, &exponent), 53));
  return Units(mantissa) << (exponent + 1074);
}

bool is_nearest_double(double value, const Units& exact) {
  const auto off = [&](double other) -> Units { return abs(units_of(other) - exact); };
  const Units rival = std::min(off(std::nextafter(value, 0.0)), off(std::nextafter(value, kInfinity)));
  return off(value) < rival || (off(value) == rival && std::bit_cast<std::uint64_t>(value) % 2 == 0);
}

TEST(Precision, APathIsTheExactSumOfItsEdgesFromEitherEndAndInTheVerifier) {
  const std::vector<std::vector<double>> kinds{{0.1, 0.3, 0.7, 1},
                                               {0.1, 0.3, 0.7, 1, 1e-32},
                                               {1, 0x1p-53, 0x1p-106, 0x1p-200},
                                               {0.3, 1e-140, 1e149, 1e30}};
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    // One path in fifty is too large for remembered rows.
    const std::size_t size = round % 49 == 0 ? 2100 : 3 + random.below(12);
    std::vector<Edge> edges;
    Units sum = 0;
    for (Index v = 1; v < size; ++v) {
      edges.push_back({v - 1, v, random.pick(kinds[round % kinds.size()])});
      sum += units_of(edges.back().length);
    }
    const Metric path = Metric::from_graph(size, edges);
    const auto last = static_cast<Index>(size - 1);
    const double length = path.distance(0, last);
    ASSERT_TRUE(is_nearest_double(length, sum)) << round;
    ASSERT_EQ(path.distance(last, 0), length) << round;
    for (const Index end : {Index{0}, last}) ASSERT_EQ(verify({path, {{1, 1}}}, {{end, 0}}).dilation, length);
  }
}

TEST(Precision, UsualLengthsTakeTheQuickSums) {
  EXPECT_TRUE(has_short_sums(1'000'000, std::vector<Edge>{{0, 1, 0.001}, {1, 2, 12345678.9}, {2, 3, 0}}));
  EXPECT_FALSE(has_short_sums(3, std::vector<Edge>{{0, 1, 1e-32}, {1, 2, 1}}));
}

}  // namespace
}  // namespace nukc::test
