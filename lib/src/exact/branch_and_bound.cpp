#include "exact/branch_and_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/branching.hpp"
#include "util/tune.hpp"

namespace nukc {

BranchAndBound::BranchAndBound(CoverModel model, const Context& context) : model_(std::move(model)) {
  std::erase_if(model_.columns,
                [&](const auto& column) { return model_.budgets[column.center.ball_class] == 0; });
  drop_dominated(model_, context);
}

Standing BranchAndBound::advance(Context& context) {
  if (std::reduce(model_.row_weights.begin(), model_.row_weights.end()) <= model_.spare)
    return Standing::solved;
  if (model_.columns.empty()) return Standing::refuted;
  if (!lp_) lp_.emplace(model_);
  const Standing node = remainder_ ? visit_remainder(context) : visit(context);
  return node == Standing::refuted ? backtrack() : node;
}

Standing BranchAndBound::visit(Context& context) {
  context.count(Counter::mip_nodes);
  const std::optional<double> slack = lp_->solve(context);
  if (TUNE(V, 0) > 1 || (TUNE(V, 0) && at_root_ && context[Counter::mip_nodes] < 5))
    fprintf(stderr, "%.3f node depth %zu rows %zu cols %zu free %zu slack %g\n", context.seconds(),
            pending_.size(), model_.row_weights.size(), model_.columns.size(), lp_->free_columns(),
            slack.value_or(-1));
  if (!slack) return Standing::refuted;
  lp_->fix_by_reduced_cost(*slack);
  const std::vector<std::vector<Index>> candidates =
      branch_candidates(model_, *lp_, *slack < TUNE(SMALL, 0.0) ? 1 : TUNE(SB, 4));
  if (candidates.empty()) return take_integral_solution();

  if (static_cast<double>(lp_->free_columns()) <
      (std::exchange(at_root_, false) ? TUNE(ROOTR, 0.7) : TUNE(DEEPR, 0.4)) *
          static_cast<double>(model_.columns.size())) {
    solution_.clear();
    std::optional<CoverModel> rest = lp_->remainder(solution_);
    if (!rest) return Standing::refuted;
    remainder_ = std::make_unique<BranchAndBound>(std::move(*rest), context);
    return Standing::open;
  }
  const std::vector<Index>& columns = candidates[strongest(candidates, *slack, context)];
  pending_.push_back({lp_->checkpoint(), columns});
  lp_->demand(columns);
  return Standing::open;
}

/// Tries both sides of each candidate, and takes the one that raises both bounds most.
std::size_t BranchAndBound::strongest(const std::vector<std::vector<Index>>& candidates, double slack,
                                      Context& context) {
  if (candidates.size() == 1) return 0;
  const NodeLp::Checkpoint here = lp_->checkpoint();
  std::pair<double, std::size_t> best{0, 0};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    double score = 1;
    for (const auto side : {&NodeLp::demand, &NodeLp::forbid}) {
      ((*lp_).*side)(candidates[i]);
      const std::optional<double> left = lp_->solve(context);
      lp_->return_to(here);
      if (!left) return i;
      score *= std::max(slack - *left, 1e-6);
    }
    if (score > best.first) best = {score, i};
  }
  return best.second;
}

Standing BranchAndBound::visit_remainder(Context& context) {
  const Standing standing = remainder_->advance(context);
  if (standing == Standing::solved) {
    solution_.insert(solution_.end(), remainder_->solution().begin(), remainder_->solution().end());
  }
  if (standing != Standing::open) remainder_.reset();
  return standing;
}

Standing BranchAndBound::take_integral_solution() {
  solution_.clear();
  std::vector<std::size_t> left = model_.budgets;
  std::vector<Weight> uncovered = model_.row_weights;
  for (Index j = 0; j < model_.columns.size(); ++j) {
    if (lp_->value(j) < 0.5) continue;
    const auto& [center, rows] = model_.columns[j];
    if (left[center.ball_class]-- == 0) throw Undecided("the LP solver broke a budget");
    solution_.push_back(center);
    for (const Index row : rows) uncovered[row] = 0;
  }
  if (std::reduce(uncovered.begin(), uncovered.end()) > model_.spare)
    throw Undecided("the LP solver missed a client");
  return Standing::solved;
}

Standing BranchAndBound::backtrack() {
  if (pending_.empty()) return Standing::refuted;
  lp_->return_to(pending_.back().checkpoint);
  lp_->forbid(pending_.back().columns);
  pending_.pop_back();
  return Standing::open;
}

}  // namespace nukc
