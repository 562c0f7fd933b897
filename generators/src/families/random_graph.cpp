#include <fmt/format.h>

#include "family.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

constexpr double kMaxRandomEdges = 200'000'000;

Builder prepare_random_graph(const Settings& settings) {
  const std::size_t n = settings.size();
  const double edge_count = settings.number("degree", 2, 1e6) * static_cast<double>(n) / 2;
  if (edge_count > kMaxRandomEdges) {
    throw InputError(fmt::format("n and degree make more than {} edges", kMaxRandomEdges));
  }
  const std::size_t max_length = settings.integer("max_length", 1, 1'000'000'000);
  return [=, balls = settings.balls(n)](Random& random) {
    std::vector<Edge> edges = uniform_tree(n, max_length, random);
    while (n > 1 && edges.size() < static_cast<std::size_t>(edge_count)) {
      const auto from = static_cast<Index>(random.below(n));
      const auto to = static_cast<Index>((from + 1 + random.below(n - 1)) % n);
      edges.push_back({from, to, static_cast<double>(1 + random.below(max_length))});
    }
    return Generated{balls.over(Metric::from_graph(n, std::move(edges)))};
  };
}

}  // namespace

Family random_graph_family() {
  return {{"random-graph",
           "Shortest paths in a connected random graph: a random tree, and edges between random pairs.",
           {{"n", "100", "the number of vertices"},
            {"degree", "4", "the mean degree, parallel edges included"},
            {"max_length", "100", "lengths are whole numbers from 1 to this"}}},
          prepare_random_graph};
}

}  // namespace nukc::generators
