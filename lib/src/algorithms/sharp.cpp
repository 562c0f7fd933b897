// docs/sharp.md has the proof.

#include <algorithm>

#include "algorithms/algorithms.hpp"

namespace nukc {
namespace {

/// Neighboring classes joined, each group with its largest radius and its summed count. That only adds
/// solutions, so a refutation of the merged problem stands.
struct Merging {
  Problem merged;

  /// For each merged class, the first original class in it; at the end, their number.
  std::vector<std::size_t> starts;
};

/// Bit i of `joins` joins the classes i and i + 1.
Merging merge(const Problem& problem, unsigned joins) {
  Merging merging{{problem.clients, {}, problem.required}};
  for (std::size_t i = 0; i < problem.balls.size(); ++i) {
    if (i > 0 && (joins >> (i - 1) & 1U) != 0) {
      merging.merged.balls.back().count += problem.balls[i].count;
    } else {
      merging.merged.balls.push_back(problem.balls[i]);
      merging.starts.push_back(i);
    }
  }
  merging.starts.push_back(problem.balls.size());
  return merging;
}

Probe unmerged_probe(const Problem& problem) {
  const bool outliers = problem.spare() > 0;
  if (problem.balls.size() == 1) return outliers ? outliers_lp : hochbaum_shmoys;
  if (outliers) return sharp_bottom_up;
  return compress(problem.balls.size() == 2 ? outliers_lp : sharp_bottom_up, Sites::kept);
}

/// How far the balls of unmerged_probe() reach: twice the sum of their own and all smaller radii, and twice
/// their own again for the large balls of sharp_bottom_up().
double radius_reached(const Problem& problem, std::size_t ball_class) {
  const std::size_t classes = problem.balls.size();
  const bool by_bottom_up = ball_class == 0 && classes + (problem.spare() > 0 ? 1 : 0) == 3;
  double reached = by_bottom_up ? 2 * problem.balls[0].radius : 0;
  for (std::size_t i = ball_class; i < classes; ++i) reached += 2 * problem.balls[i].radius;
  return reached;
}

double factor_of(const Problem& problem, const Merging& merging) {
  double factor = 1;
  for (std::size_t i = 0; i < merging.merged.balls.size(); ++i) {
    const double smallest = problem.balls[merging.starts[i + 1] - 1].radius;
    factor = std::max(factor, ratio_of(radius_reached(merging.merged, i), smallest));
  }
  return factor;
}

Merging best_merging(const Problem& problem) {
  Merging best = merge(problem, 0);
  for (unsigned joins = 1; joins < 1U << (problem.balls.size() - 1); ++joins) {
    // Scaling rounds the radii; the margin keeps a tie from falling differently at each dilation.
    Merging other = merge(problem, joins);
    if (widen(factor_of(problem, other)) < factor_of(problem, best)) best = std::move(other);
  }
  return best;
}

}  // namespace

Verdict sharp(const Problem& problem, Context& context) {
  const Merging merging = best_merging(problem);
  Verdict verdict = unmerged_probe(merging.merged)(merging.merged, context);
  if (!verdict) return verdict;
  std::vector<std::size_t> used(problem.balls.size());
  for (Center& center : *verdict) {
    center.ball_class = merging.starts[center.ball_class];
    while (used[center.ball_class] == problem.balls[center.ball_class].count) ++center.ball_class;
    ++used[center.ball_class];
  }
  return verdict;
}

double sharp_factor(const Problem& problem) { return factor_of(problem, best_merging(problem)); }

}  // namespace nukc
