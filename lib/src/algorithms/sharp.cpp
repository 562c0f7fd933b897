// docs/sharp.md has the proof.

#include <cmath>

#include "algorithms/algorithms.hpp"
#include "algorithms/merging.hpp"

namespace nukc {
namespace {

/// Bit i of `joins` joins the classes i and i + 1.
Merging joined(const Problem& problem, unsigned joins) {
  std::vector<std::size_t> starts{0};
  for (std::size_t i = 1; i < problem.balls.size(); ++i) {
    if ((joins >> (i - 1) & 1U) == 0) starts.push_back(i);
  }
  return {problem, std::move(starts)};
}

/// The classes of the problem with outliers that is solved in the end. Compression takes one away.
std::size_t robust_classes(const Problem& problem) {
  return problem.balls.size() - (problem.spare() > 0 ? 0 : 1);
}

double sharp_factor_of(const Merging& merging) {
  const std::vector<Balls>& levels = merging.merged().balls;
  switch (robust_classes(merging.merged())) {
    case 2:
      return merging.factor({2 * levels[0].radius});
    case 3:
      return merging.factor({2 * levels[0].radius + 4 * levels[1].radius, 2 * levels[1].radius});
    default:
      return merging.factor();
  }
}

Merging best_merging(const Problem& problem) {
  Merging best = joined(problem, 0);
  for (unsigned joins = 1; joins < 1U << (problem.balls.size() - 1); ++joins) {
    // Scaling rounds the radii; the margin keeps a tie from falling differently at each dilation.
    Merging other = joined(problem, joins);
    if (widen(sharp_factor_of(other)) < sharp_factor_of(best)) best = std::move(other);
  }
  return best;
}

}  // namespace

Verdict sharp(const Problem& problem, Context& context) {
  const Merging merging = best_merging(problem);
  const std::size_t classes = robust_classes(merging.merged());
  Probe probe = std::array{hochbaum_shmoys, outliers_lp, sharp_bottom_up, sharp_three_radii}.at(classes);
  if (classes > 0 && problem.spare() == 0) {
    probe = compress(probe, Sites::kept, merging.allowances(sharp_factor_of(merging)));
  }
  return merging.solve(probe, context);
}

double sharp_factor(const Problem& problem) { return sharp_factor_of(best_merging(problem)); }

double worst_sharp_factor(std::size_t classes, bool outliers) {
  if (classes <= 1) return 2;
  if (classes == 2) return outliers ? 2 + 2 * std::sqrt(2.0) : 1 + std::sqrt(5.0);
  return classes == 3 && !outliers ? 3 + std::sqrt(5.0) : 8;
}

std::optional<double> worst_sharp_factor_apart(std::size_t classes, bool outliers) {
  if (classes <= 1) return 3;
  if (classes == 2) return outliers ? 6 : (3 + std::sqrt(33.0)) / 2;
  return classes == 3 && !outliers ? std::optional(6.6) : std::nullopt;
}

}  // namespace nukc
