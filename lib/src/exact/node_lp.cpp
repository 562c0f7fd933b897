#include "exact/node_lp.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/coverage.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// The simplex may stop this far beyond the budget.
constexpr double kClearly = 1e-3;

/// Weights are divided so that the spare weight is at most this, since the tolerances are absolute.
constexpr double kMostBudget = 4096;

}  // namespace

NodeLp::NodeLp(const CoverModel& model)
    : model_(model),
      objective_class_(model.budgets.size()),
      unit_(std::max(1.0, static_cast<double>(model.spare) / kMostBudget)) {
  const auto rows = static_cast<int>(model.row_weights.size());
  for (Index row = 0; row < model.row_weights.size(); ++row) {
    lp_.add_row(-1);
    if (!model.must_cover(row)) optional_rows_.push_back(row);
  }
  for (const std::size_t budget : model.budgets) lp_.add_row(static_cast<double>(budget));
  budget_ = static_cast<double>(model.spare) / unit_;
  if (optional_rows_.empty()) {
    // Of equal counts, the class of the smaller balls.
    objective_class_ =
        model.budgets.rend() - std::max_element(model.budgets.rbegin(), model.budgets.rend()) - 1;
    budget_ = static_cast<double>(model.budgets[objective_class_]);
  }

  std::vector<LinearProgram::Entry> entries;
  for (const auto& [center, covered] : model.columns) {
    entries.clear();
    for (const Index row : covered) entries.push_back({static_cast<int>(row), -1});
    const bool in_objective = center.ball_class == objective_class_;
    if (!in_objective) entries.push_back({rows + static_cast<int>(center.ball_class), 1});
    lp_.add_column(in_objective ? -1 : 0, 1, entries);
  }
  for (const Index row : optional_rows_) {
    entries = {{static_cast<int>(row), -1}};
    lp_.add_column(-static_cast<double>(model.row_weights[row]) / unit_, 1, entries);
  }
  lp_.stop_below(-budget_ - kClearly);
  states_.resize(model.columns.size() + optional_rows_.size());
  reduced_costs_.resize(states_.size());
}

double NodeLp::class_price(std::size_t ball_class) const {
  return ball_class == objective_class_ ? 1
                                        : lp_.dual(static_cast<int>(model_.row_weights.size() + ball_class));
}

std::optional<double> NodeLp::solve(Context& context) {
  for (const double cutoff : {budget_ + kClearly, kInfinity}) {
    lp_.stop_below(-cutoff);
    if (!lp_.solve(LinearProgram::Method::dual, context)) return std::nullopt;
    const double slack = budget_ + kRefutationMargin - lagrangian_bound();
    if (slack < 0) return std::nullopt;
    if (-lp_.objective() < budget_ + kClearly / 2) return slack;
  }
  throw Undecided("the LP solver's values contradict each other");
}

double NodeLp::lagrangian_bound() {
  const std::size_t rows = model_.row_weights.size();
  const std::size_t columns = model_.columns.size();
  double bound = 0;
  std::vector<double> prices(rows);
  for (Index row = 0; row < rows; ++row) bound += prices[row] = row_price(row);
  std::vector<double> class_prices(model_.budgets.size());
  for (std::size_t i = 0; i < class_prices.size(); ++i) {
    class_prices[i] = class_price(i);
    if (i != objective_class_) bound -= class_prices[i] * static_cast<double>(model_.budgets[i]);
  }
  for (std::size_t j = 0; j < columns; ++j) {
    if (states_[j] == State::closed) continue;
    double cost = class_prices[model_.columns[j].center.ball_class];
    for (const Index row : model_.columns[j].rows) cost -= prices[row];
    reduced_costs_[j] = cost;
    work_done += model_.columns[j].rows.size();
  }
  for (std::size_t i = 0; i < optional_rows_.size(); ++i) {
    reduced_costs_[columns + i] =
        static_cast<double>(model_.row_weights[optional_rows_[i]]) / unit_ - prices[optional_rows_[i]];
  }
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    const double price = lp_.dual(static_cast<int>(rows + model_.budgets.size() + i));
    bound += price;
    for (const Index column : demands_[i]) reduced_costs_[column] -= price;
  }
  for (std::size_t j = 0; j < states_.size(); ++j) {
    if (states_[j] == State::open || (states_[j] == State::free && reduced_costs_[j] < 0)) {
      bound += reduced_costs_[j];
    }
  }
  return bound;
}

void NodeLp::fix_by_reduced_cost(double slack) {
  for (Index j = 0; j < states_.size(); ++j) {
    if (!is_free(j) || std::abs(reduced_costs_[j]) <= slack) continue;
    fix(j, reduced_costs_[j] > 0 ? State::closed : State::open);
  }
}

void NodeLp::fix(Index variable, State state) {
  const double value = state == State::open ? 1 : 0;
  lp_.set_bounds(static_cast<int>(variable), value, value);
  states_[variable] = state;
  fixed_.push_back(variable);
}

void NodeLp::forbid(const std::vector<Index>& columns) {
  for (const Index column : columns) fix(column, State::closed);
}

void NodeLp::demand(const std::vector<Index>& columns) {
  if (columns.size() == 1) return fix(columns.front(), State::open);
  std::vector<LinearProgram::Entry> entries;
  entries.reserve(columns.size());
  for (const Index column : columns) entries.push_back({static_cast<int>(column), -1});
  lp_.add_row(-1, entries);
  demands_.push_back(columns);
}

void NodeLp::return_to(const Checkpoint& checkpoint) {
  for (; fixed_.size() > checkpoint.fixings; fixed_.pop_back()) {
    lp_.set_bounds(static_cast<int>(fixed_.back()), 0, 1);
    states_[fixed_.back()] = State::free;
  }
  demands_.resize(checkpoint.demands);
  lp_.restore(checkpoint.basis);
}

std::size_t NodeLp::free_columns() const {
  return std::count(states_.begin(), states_.begin() + static_cast<std::ptrdiff_t>(model_.columns.size()),
                    State::free);
}

std::optional<CoverModel> NodeLp::remainder(Centers& open) const {
  CoverModel rest{model_.columns, model_.row_weights, model_.budgets, model_.spare};
  const Weight must_cover = model_.spare + 1;
  for (std::size_t i = 0; i < optional_rows_.size(); ++i) {
    Weight& weight = rest.row_weights[optional_rows_[i]];
    const State uncovered = states_[model_.columns.size() + i];
    if (uncovered == State::closed) weight = must_cover;
    if (uncovered == State::open) rest.spare -= std::exchange(weight, 0);
  }
  for (const std::vector<Index>& demanded : demands_) {
    for (const Index column : demanded) {
      rest.columns[column].rows.push_back(static_cast<Index>(rest.row_weights.size()));
    }
    rest.row_weights.push_back(must_cover);
  }
  for (std::size_t j = 0; j < rest.columns.size(); ++j) {
    auto& [center, rows] = rest.columns[j];
    work_done += 50 + rows.size();
    if (states_[j] == State::open) {
      if (rest.budgets[center.ball_class]-- == 0) return std::nullopt;
      open.push_back(center);
      for (const Index row : rows) rest.row_weights[row] = 0;
    }
    if (states_[j] != State::free) rows.clear();
  }
  if (rest.spare < 0) return std::nullopt;
  return rest;
}

}  // namespace nukc
