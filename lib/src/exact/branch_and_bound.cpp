#include "exact/branch_and_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/branching.hpp"

namespace nukc {

BranchAndBound::BranchAndBound(CoverModel model, const Context& context) : model_(std::move(model)) {
  std::erase_if(model_.columns,
                [&](const auto& column) { return model_.budgets[column.center.ball_class] == 0; });
  drop_dominated(model_, context);
}

Standing BranchAndBound::advance(Context& context) {
  if (std::reduce(model_.row_weights.begin(), model_.row_weights.end()) <= model_.spare) {
    return Standing::solved;
  }
  if (model_.columns.empty()) return Standing::refuted;
  if (!lp_) lp_.emplace(model_);
  if (at_root_ && !lp_->approach(context)) return Standing::open;
  const Standing node = remainder_ ? visit_remainder(context) : visit(context);
  return node == Standing::refuted ? backtrack() : node;
}

Standing BranchAndBound::visit(Context& context) {
  context.count(Counter::mip_nodes);
  const std::optional<double> slack = lp_->solve(context);
  if (!slack) return Standing::refuted;
  lp_->fix_by_reduced_cost(*slack);
  std::vector<Index> columns = choose_branch(model_, *lp_);
  if (columns.empty()) return take_integral_solution();

  // Reducing again costs a solve from scratch, which pays sooner at the root.
  const double worth_reducing = std::exchange(at_root_, false) ? 0.7 : 0.3;
  if (static_cast<double>(lp_->free_columns()) <
      worth_reducing * static_cast<double>(model_.columns.size())) {
    solution_.clear();
    std::optional<CoverModel> rest = lp_->remainder(solution_);
    if (!rest) return Standing::refuted;
    remainder_ = std::make_unique<BranchAndBound>(std::move(*rest), context);
    return Standing::open;
  }
  pending_.push_back({lp_->checkpoint(), std::move(columns)});
  lp_->demand(pending_.back().columns);
  return Standing::open;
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
  if (std::reduce(uncovered.begin(), uncovered.end()) <= model_.spare) return Standing::solved;
  // The LP cannot tell large weights apart to the unit. Any solution covers one of the rows that this one
  // misses.
  std::vector<Index> columns;
  for (Index j = 0; j < model_.columns.size(); ++j) {
    const auto is_missed = [&](Index row) { return uncovered[row] > 0; };
    if (lp_->is_free(j) && std::ranges::any_of(model_.columns[j].rows, is_missed)) columns.push_back(j);
  }
  if (columns.empty()) return Standing::refuted;
  lp_->demand(columns);
  return Standing::open;
}

Standing BranchAndBound::backtrack() {
  if (pending_.empty()) return Standing::refuted;
  lp_->return_to(pending_.back().checkpoint);
  lp_->forbid(pending_.back().columns);
  pending_.pop_back();
  return Standing::open;
}

}  // namespace nukc
