#include "algorithms/merging.hpp"

#include <algorithm>

#include "core/trace.hpp"

namespace nukc {
namespace {

/// The starts of a merging within `factor`; empty if there is none. From the smallest class up, it keeps the
/// merging of the rest with the least sum of radii, since that sum is all that a larger level sees of it.
std::vector<std::size_t> starts_within(const std::vector<Balls>& classes, double factor) {
  std::vector<double> least_sum(classes.size() + 1, kInfinity);
  std::vector<std::size_t> next_start(classes.size());
  least_sum.back() = 0;
  for (std::size_t first = classes.size(); first-- > 0;) {
    const double top = classes[first].radius;
    for (std::size_t last = first; last < classes.size() && top <= factor * classes[last].own_radius();
         ++last) {
      const double sum = top + least_sum[last + 1];
      const double reached = 2 * sum + (classes[first].apart ? top : 0);
      // Of equal sums the longer level wins: fewer levels mean fewer extra balls.
      if (reached > factor * classes[last].own_radius() || sum > least_sum[first]) continue;
      least_sum[first] = sum;
      next_start[first] = last + 1;
    }
  }
  std::vector<std::size_t> starts;
  if (least_sum.front() == kInfinity) return starts;
  for (std::size_t first = 0; first < classes.size(); first = next_start[first]) starts.push_back(first);
  return starts;
}

}  // namespace

Merging::Merging(const Problem& problem, std::vector<std::size_t> starts)
    : problem_(&problem), starts_(std::move(starts)), merged_{problem.clients, {}, problem.required} {
  starts_.push_back(problem.balls.size());
  for (std::size_t level = 0; level + 1 < starts_.size(); ++level) {
    Balls& joined = merged_.balls.emplace_back(problem.balls[starts_[level]]);
    for (std::size_t i = starts_[level] + 1; i < starts_[level + 1]; ++i) {
      joined.count += problem.balls[i].count;
    }
  }
}

double Merging::factor(const std::vector<double>& further) const {
  const std::vector<Balls>& levels = merged_.balls;
  double factor = 1;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    double reached = level < further.size() ? further[level] : 0;
    for (std::size_t i = level; i < levels.size(); ++i) reached += 2 * levels[i].radius;
    if (levels[level].apart) reached += levels[level].radius;
    factor = std::max(factor, ratio_of(reached, smallest_radius(level)));
  }
  return factor;
}

std::vector<double> Merging::allowances(double factor) const {
  std::vector<double> allowed(merged_.balls.size());
  for (std::size_t level = 0; level < allowed.size(); ++level) {
    allowed[level] = factor * smallest_radius(level);
  }
  return allowed;
}

Verdict Merging::solve(const Probe& probe, Context& context) const {
  std::optional<TracedInstance> traced;
  if (merged_.balls.size() < problem_->balls.size()) traced.emplace("merged", merged_, context);
  return unmerged(probe(merged_, context));
}

Verdict Merging::unmerged(Verdict verdict) const {
  if (!verdict) return verdict;
  std::vector<std::size_t> used(problem_->balls.size());
  for (Center& center : *verdict) {
    const std::size_t last = starts_[center.ball_class + 1] - 1;
    std::size_t& chosen = center.ball_class;
    for (chosen = starts_[chosen]; chosen < last && used[chosen] == problem_->balls[chosen].count;) ++chosen;
    ++used[chosen];
  }
  return verdict;
}

Merging least_merging(const Problem& problem) {
  // Enough halvings to come far below the tolerance by which results are judged.
  constexpr int kHalvings = 40;
  double impossible = 1;
  double possible = 11 * problem.most_widened();
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double middle = (impossible + possible) / 2;
    (starts_within(problem.balls, middle).empty() ? impossible : possible) = middle;
  }
  return {problem, starts_within(problem.balls, possible)};
}

}  // namespace nukc
