// Single precision at the edge of its margin, and on each instruction set.
#include <gmock/gmock.h>

#include <cmath>

#include "metric/panel_index.hpp"
#include "support/point_clouds.hpp"
#include "util/instruction_set.hpp"
#include "util/numbers.hpp"

namespace nukc::test {
namespace {

/// Half the gap between 1 and the next float, and factors that make a sum round down or up from there.
constexpr double kHalfUlp = 0x1p-24;
constexpr std::array kNudges{0.999, 1.001};

/// Queries from `from` with `to` on the rim and just beyond. Zeros around the two keep the frame at the
/// origin.
void expect_the_rim_to_hold(const std::vector<double>& from, const std::vector<double>& to, Norm norm) {
  std::vector<double> coordinates = from;
  coordinates.insert(coordinates.end(), to.begin(), to.end());
  coordinates.resize(20 * from.size());
  const PointSpace space(coordinates, from.size(), norm);
  const std::vector<Index> points = all_indices(space.size());
  const auto index = make_panel_index(space, points);
  const auto slot = static_cast<Index>(std::ranges::find(index->layout(), 1) - index->layout().begin());
  const double distance = space.distance(0, 1);

  Hits hits;
  index->hits(0, distance, hits);
  EXPECT_THAT(hits.slots, testing::Contains(slot));
  index->hits(0, std::nextafter(distance, 0.0), hits);
  EXPECT_THAT(hits.slots, testing::Not(testing::Contains(slot)));

  const auto expect_depth = [&](std::size_t, std::span<const RoughNeighbor> members) {
    const auto member = std::ranges::find(members, slot, &RoughNeighbor::slot);
    ASSERT_NE(member, members.end());
    EXPECT_LE(member->depth, 1);
    EXPECT_GE(member->depth, 1 - kRoughness);
  };
  index->rough_neighbors(std::vector<Ball>{{0, distance}}, expect_depth, [] {});
}

TEST(RoughFrame, HoldsWhenEveryAdditionRoundsTheSameWay) {
  for (const std::size_t dimension : {30, 1000, 20'000}) {
    for (const double nudge : kNudges) {
      for (const Norm norm : {Norm::euclidean, Norm::manhattan}) {
        const double term = nudge * kHalfUlp;
        std::vector<double> point(dimension, norm == Norm::euclidean ? std::sqrt(term) : term);
        point[0] = 1;
        expect_the_rim_to_hold(std::vector<double>(dimension), point, norm);
      }
    }
  }
}

TEST(RoughFrame, HoldsWhenEveryCoordinateRoundsTheWrongWay) {
  for (const Norm norm : {Norm::euclidean, Norm::manhattan, Norm::chebyshev}) {
    // On either side of the widths at which a depth has to be measured exactly.
    for (const double ulps : {0, 1, 1000, 2500, 3500, 100'000}) {
      for (const double nudge : kNudges) {
        const std::vector<double> low(8, 1 + nudge * kHalfUlp);
        const std::vector<double> high(8, 1 + (2 * ulps + 2 - nudge) * kHalfUlp);
        expect_the_rim_to_hold(low, high, norm);
      }
    }
  }
}

TEST(RoughFrame, HoldsWhenSquaresUnderflow) {
  for (const double value : {0.7, 0.8}) {
    std::vector<double> coordinates(std::size_t{20} * 8);
    std::fill_n(coordinates.begin(), 8, value * 0x1p-104);
    coordinates.back() = 1;
    const PointSpace space(coordinates, 8, Norm::euclidean);
    const std::vector<Index> points = all_indices(space.size());
    const auto index = make_panel_index(space, points);
    Hits hits;
    index->hits(1, space.distance(0, 1), hits);
    EXPECT_EQ(hits.slots.size(), 19);
    index->hits(1, std::nextafter(space.distance(0, 1), 0.0), hits);
    EXPECT_EQ(hits.slots.size(), 18);
  }
}

/// Exact distances, then the slots and depths of some balls.
template <class Value>
std::pair<std::vector<double>, std::vector<double>> results_on(InstructionSet set,
                                                               const std::vector<float>& values,
                                                               std::size_t dimension, Norm norm) {
  instruction_set() = std::min(set, best_instruction_set());
  const PointSpace space(std::vector<Value>(values.begin(), values.end()), dimension, norm);
  const std::vector<Index> points = all_indices(space.size());
  std::vector<double> exact(points.size());
  space.distances(0, points, kInfinity, exact);
  std::vector<Ball> balls(20);
  for (Index i = 0; i < balls.size(); ++i) balls[i] = {i, space.distance(i, 50)};
  std::vector<double> rough;
  const auto keep = [&](std::size_t, std::span<const RoughNeighbor> members) {
    for (const auto [slot, depth] : members) rough.insert(rough.end(), {static_cast<double>(slot), depth});
  };
  make_panel_index(space, points)->rough_neighbors(balls, keep, [] {});
  instruction_set() = best_instruction_set();
  return {exact, rough};
}

TEST(PointSpace, GivesTheSameBitsFromFloatsAndOnEveryInstructionSet) {
  Random random(1);
  for (const std::size_t dimension : {2, 7, 8, 21, 45}) {
    for (const Norm norm : {Norm::euclidean, Norm::manhattan, Norm::chebyshev, Norm::angular}) {
      std::vector<float> values(150 * dimension);
      for (float& value : values) value = static_cast<float>(random.uniform(-1, 1) * random.uniform());
      const auto expected = results_on<double>(InstructionSet::avx512, values, dimension, norm);
      EXPECT_EQ(results_on<float>(InstructionSet::avx512, values, dimension, norm), expected);
      EXPECT_EQ(results_on<float>(InstructionSet::avx2, values, dimension, norm), expected);
      // Without a fused multiply-add, rough keys differ in their last bits.
      EXPECT_EQ(results_on<float>(InstructionSet::portable, values, dimension, norm).first, expected.first);
    }
  }
}

TEST(PointSpace, GivesFloatsBackAsDoublesAndRefusesBadOnes) {
  for (const Norm norm : {Norm::euclidean, Norm::haversine}) {
    const PointSpace space(std::vector<float>{0.1F, 2, 3, 4}, 2, norm);
    EXPECT_THAT(space.given(), testing::ElementsAre(0.1F, 2, 3, 4));
  }
  EXPECT_ANY_THROW(PointSpace(std::vector<float>{1, -std::nanf("")}, 1, Norm::euclidean));
}

}  // namespace
}  // namespace nukc::test
