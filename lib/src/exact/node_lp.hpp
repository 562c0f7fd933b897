#pragma once

#include <optional>
#include <vector>

#include "exact/lazy_rows.hpp"
#include "lp/linear_program.hpp"

namespace nukc {

/// The LP relaxation of a covering model under the decisions of one node of the search tree.
///
/// One budget is not a row but the objective: the uncovered weight if some may be, and otherwise the number
/// of balls in the largest class. A node is refuted when a Lagrangian bound on it exceeds that budget. The
/// bound is computed here from the dual values, and holds whatever their accuracy.
class NodeLp {
 public:
  explicit NodeLp(const CoverModel& model);

  /// See LinearProgram::approach().
  bool approach(Context& context) { return lp_.approach(context); }

  /// By how much the bound stays below the budget, or nothing if the node is refuted.
  std::optional<double> solve(Context& context);

  /// Fixes each column whose reduced cost in the last solution exceeds `slack`.
  void fix_by_reduced_cost(double slack);

  /// The two sides of a branch: none of these columns is open, or at least one is.
  void forbid(const std::vector<Index>& columns);
  void demand(const std::vector<Index>& columns);

  struct Checkpoint {
    LinearProgram::Basis basis;
    std::size_t fixings;
    std::size_t demands;
    std::vector<Index> added_rows;
  };
  [[nodiscard]] Checkpoint checkpoint() const {
    return {lp_.basis(), fixed_.size(), demands_.size(), added_rows_};
  }
  void return_to(const Checkpoint& checkpoint);

  [[nodiscard]] bool is_free(Index column) const { return states_[column] == State::free; }
  [[nodiscard]] std::size_t free_columns() const;
  [[nodiscard]] double value(Index column) const { return lp_.value(static_cast<int>(column)); }
  [[nodiscard]] double row_price(Index row) const { return prices_[row]; }
  [[nodiscard]] double usual_price(Index row) const { return usual_prices_[row]; }
  [[nodiscard]] double class_price(std::size_t ball_class) const;

  /// What is left to decide at this node, as a model of its own. Appends the columns fixed open to `open`.
  /// Nothing if those exceed a budget.
  [[nodiscard]] std::optional<CoverModel> remainder(Centers& open) const;

 private:
  enum class State : std::uint8_t { free, closed, open };

  void fix(Index variable, State state);
  void add_row(Index row);
  bool exchange_lazy_rows(bool may_drop);
  void read_prices();
  double lagrangian_bound();

  const CoverModel& model_;
  LinearProgram lp_;
  std::optional<LazyRows> lazy_;

  /// The LP has the model's rows unless they are lazy, then the budgets, and from `first_added_` on these.
  /// They are rows of the model, or demands, which are numbered on from those.
  std::vector<Index> added_rows_;
  int first_budget_ = 0;
  int first_added_ = 0;

  /// The class whose count is the objective; the number of classes if it is the uncovered weight.
  std::size_t objective_class_;

  /// The weight that costs 1.
  double unit_;
  double budget_;

  /// The variables are the model's columns, then one for leaving each of these rows uncovered.
  std::vector<Index> optional_rows_;
  std::vector<State> states_;
  std::vector<double> reduced_costs_;

  /// For the model's rows, then for the demands.
  std::vector<double> prices_;
  std::vector<double> usual_prices_;
  std::vector<Index> fixed_;
  std::vector<std::vector<Index>> demands_;
};

}  // namespace nukc
