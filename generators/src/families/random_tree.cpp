#include "family.hpp"
#include "sampling.hpp"

namespace nukc::generators {
namespace {

Builder prepare_random_tree(const Settings& settings) {
  const std::size_t n = settings.size();
  const std::size_t max_length = settings.integer("max_length", 1, 1'000'000'000);
  return [=, balls = settings.balls(n)](Random& random) {
    return Generated{balls.over(Metric::from_graph(n, uniform_tree(n, max_length, random)))};
  };
}

}  // namespace

Family random_tree_family() {
  return {{"random-tree",
           "Path lengths in a tree drawn uniformly from all labeled trees.",
           {{"n", "100", "the number of vertices"},
            {"max_length", "100", "lengths are whole numbers from 1 to this"}}},
          prepare_random_tree};
}

}  // namespace nukc::generators
