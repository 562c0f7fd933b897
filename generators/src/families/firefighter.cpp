// The points are the leaves of a tree, and two that part below a vertex of level i are r_i apart. A ball of
// radius r_i therefore covers the subtree of one vertex of level i: it is a firefighter who protects that
// vertex. The tree is grown around a hidden solution, so the optimum is at most 1. It has more vertices of
// level 2 than there are balls and outliers, and a ball smaller than r_1 stays below one of them, so it is
// exactly 1.
#include <fmt/format.h>

#include <algorithm>

#include "family.hpp"
#include "layout.hpp"
#include "nukc/error.hpp"
#include "sampling.hpp"
#include "util/values.hpp"

namespace nukc::generators {
namespace {

constexpr std::size_t kMaxFireLevels = 64;

/// Levels count from 0 here, for the children of the root.
class FireTree {
 public:
  FireTree(std::size_t n, const Balls& balls, Random& random) : order_(balls.largest_first()) {
    plant(balls, random);
    while (witness_.size() <= balls.total() + balls.outliers) add_witness(protected_[0]);
    while (paths_.size() < n) {
      Protected& vertex = protected_[random.below(protected_.size())];
      const std::size_t level = vertex.level + 1 + random.below(order_.size() - vertex.level);
      vertex.leaves.push_back(branch_off(random.pick(vertex.leaves), level));
    }
  }

  Generated finish(const Balls& balls, double growth, Random& random) const {
    const std::vector<Index> position = permutation(paths_.size(), random);
    const auto distance = [&](Index u, Index v) {
      const auto shared = std::ranges::mismatch(paths_[u], paths_[v]).in1 - paths_[u].begin();
      return shared == 0 ? growth * balls.classes[order_[0]].radius
                         : balls.classes[order_[shared - 1]].radius;
    };
    Generated generated{balls.over(matrix_in_order(position, distance)), 1};
    for (const Protected& vertex : protected_) {
      generated.solution.push_back({position[vertex.leaves[0]], order_[vertex.level]});
    }
    for (const Index leaf : witness_) generated.witness.push_back(position[leaf]);
    std::ranges::sort(generated.solution);
    std::ranges::sort(generated.witness);
    return generated;
  }

 private:
  struct Protected {
    std::size_t level;
    std::vector<Index> leaves;
  };

  /// A new leaf that shares with `leaf` its ancestors above `level`.
  Index branch_off(Index leaf, std::size_t level) {
    const auto added = static_cast<Index>(paths_.size());
    std::vector<Index> path(order_.size() + 1, added);
    if (level > 0) std::copy_n(paths_[leaf].begin(), level, path.begin());
    paths_.push_back(std::move(path));
    if (level <= 1) witness_.push_back(added);
    return added;
  }

  void add_witness(Protected& vertex) { vertex.leaves.push_back(branch_off(vertex.leaves[0], 1)); }

  /// From the deepest level up, so that each protected vertex branches off a path that still burns there.
  void plant(const Balls& balls, Random& random) {
    for (std::size_t level = order_.size(); level-- > 0;) {
      for (std::size_t ball = 0; ball < balls.classes[order_[level]].count; ++ball) {
        const auto leaf = static_cast<Index>(random.below(paths_.size()));
        const std::size_t fork = paths_.empty() ? 0 : random.below(level + 1);
        protected_.push_back({level, {branch_off(leaf, fork)}});
      }
    }
    std::ranges::reverse(protected_);
    for (std::size_t outlier = 0; outlier < balls.outliers; ++outlier) branch_off(0, 0);
  }

  std::vector<std::size_t> order_;
  std::vector<std::vector<Index>> paths_;  ///< for each leaf its ancestors, each named by its first leaf
  std::vector<Protected> protected_;
  std::vector<Index> witness_;  ///< one leaf below each vertex of the second level
};

std::size_t fire_levels(const Settings& settings) {
  const std::size_t levels = settings.integer("levels", 1, kMaxFireLevels);
  const std::string list = settings.text_or("counts", settings.text_or("radii", ""));
  if (list.empty()) return levels;
  const std::size_t listed = io::split_list(list).size();
  if (listed > kMaxFireLevels) throw InputError(fmt::format("there are more than {} levels", kMaxFireLevels));
  if (settings.given("levels") && listed != levels) {
    throw InputError(fmt::format("levels: {0} levels need {0} radii and counts, not {1}", levels, listed));
  }
  return listed;
}

Builder prepare_firefighter(const Settings& settings) {
  const std::size_t n = settings.size(kMaxMatrixSize);
  const double growth = settings.number("growth", 1, 1000);
  Balls geometric{std::vector(fire_levels(settings), BallClass{1, 1})};
  for (std::size_t level = geometric.classes.size() - 1; level > 0; --level) {
    geometric.classes[level - 1].radius = growth * geometric.classes[level].radius;
  }
  const Balls balls = settings.balls(n, geometric);
  if (balls.largest_radius() == 0) throw InputError("there must be a ball of positive radius");
  require_points(n, 2 * balls.total() + balls.outliers);
  return [=](Random& random) { return FireTree(n, balls, random).finish(balls, growth, random); };
}

}  // namespace

Family firefighter_family() {
  return {{"firefighter",
           "The leaves of a tree with one radius for each level: the reduction that makes many radii hard.",
           {{"n", "100", "the number of leaves, from 2 * balls + outliers to 2000"},
            {"levels", "3", "the number of radii, unless radii or counts say"},
            {"growth", "4", "the ratio of one level's radius to the next"}},
           "any; by default one ball for each level, with radii 1, growth, growth^2 and so on",
           "1"},
          prepare_firefighter};
}

}  // namespace nukc::generators
