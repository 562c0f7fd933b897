// Crossings are the cells of a square grid, each moved at random. Every crossing keeps a street to its
// western or its northern neighbor, which connects the graph; the other street survives by chance.
#include <array>

#include "family.hpp"
#include "layout.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

constexpr std::size_t kHighwayPitch = 16;
constexpr double kHighwaySpeed = 3;
constexpr double kCrossingJitter = 0.35;

std::vector<Edge> draw_roads(std::size_t n, double second_street, Random& random) {
  const std::size_t side = cube_side(n, 2);
  std::vector<std::array<double, 2>> places(n);
  std::vector<Edge> edges;
  const auto join = [&](std::size_t from, std::size_t to, bool highway) {
    const std::array step{places[to][0] - places[from][0], places[to][1] - places[from][1]};
    edges.push_back({static_cast<Index>(from), static_cast<Index>(to),
                     euclidean_length(step) / (highway ? kHighwaySpeed : 1)});
  };
  for (std::size_t at = 0; at < n; ++at) {
    cube_cell(at, side, places[at]);
    for (double& x : places[at]) x += random.uniform(-kCrossingJitter, kCrossingJitter);
    const std::size_t row = at / side;
    const std::size_t column = at % side;
    const bool row_highway = row % kHighwayPitch == kHighwayPitch / 2;
    const bool column_highway = column % kHighwayPitch == kHighwayPitch / 2;
    const bool both = random.uniform() < second_street || row == 0 || column == 0;
    const bool west = random.below(2) == 0;
    if (column > 0 && (both || west || row_highway)) join(at - 1, at, row_highway);
    if (row > 0 && (both || !west || column_highway)) join(at - side, at, column_highway);
  }
  return edges;
}

Builder prepare_road(const Settings& settings) {
  const std::size_t n = settings.size();
  const double second_street = settings.number("degree", 2, 4) / 2 - 1;
  return [=, balls = settings.balls(n)](Random& random) {
    return Generated{balls.over(Metric::from_graph(n, draw_roads(n, second_street, random)))};
  };
}

}  // namespace

Family road_family() {
  return {
      {"road",
       "Travel times on an uneven street grid with missing streets, and a highway every 16 blocks.",
       {{"n", "100", "the number of crossings"}, {"degree", "2.8", "about the mean degree, from 2 to 4"}}},
      prepare_road};
}

}  // namespace nukc::generators
