#include "exact/node_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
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

/// The usual prices are a running mean over about thirty solutions, which is a few levels of the tree.
constexpr double kShareOfTheLatest = 0.03;

}  // namespace

NodeLp::NodeLp(const CoverModel& model)
    : model_(model),
      objective_class_(model.budgets.size()),
      unit_(std::max(1.0, static_cast<double>(model.spare) / kMostBudget)) {
  if (LazyRows::suit(model)) lazy_.emplace(model);
  for (Index row = 0; row < model.row_weights.size() && !lazy_; ++row) {
    first_budget_ = 1 + lp_.add_row(-1);
    if (!model.must_cover(row)) optional_rows_.push_back(row);
  }
  for (const std::size_t budget : model.budgets) first_added_ = 1 + lp_.add_row(static_cast<double>(budget));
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
    if (!lazy_) {
      for (const Index row : covered) entries.push_back({static_cast<int>(row), -1});
    }
    const bool in_objective = center.ball_class == objective_class_;
    if (!in_objective) entries.push_back({first_budget_ + static_cast<int>(center.ball_class), 1});
    lp_.add_column(in_objective ? -1 : 0, 1, entries);
  }
  for (const Index row : optional_rows_) {
    entries = {{static_cast<int>(row), -1}};
    lp_.add_column(-static_cast<double>(model.row_weights[row]) / unit_, 1, entries);
  }
  lp_.stop_below(-budget_ - kClearly);
  states_.resize(model.columns.size() + optional_rows_.size());
  reduced_costs_.resize(states_.size());
  usual_prices_.resize(model.row_weights.size());
}

double NodeLp::class_price(std::size_t ball_class) const {
  return ball_class == objective_class_ ? 1 : lp_.dual(first_budget_ + static_cast<int>(ball_class));
}

std::optional<double> NodeLp::solve(Context& context) {
  lp_.stop_below(-budget_ - kClearly);
  bool stops_early = true;
  for (double reached = -kInfinity;;) {
    if (!lp_.solve(LinearProgram::Method::dual, context)) return std::nullopt;
    read_prices();
    const double slack = budget_ + kRefutationMargin - lagrangian_bound();
    if (slack < 0) return std::nullopt;
    const double value = -lp_.objective();
    if (value >= budget_ + kClearly / 2) {
      if (!std::exchange(stops_early, false)) throw Undecided("the LP solver's values contradict each other");
      lp_.stop_below(-kInfinity);
      continue;
    }
    // Rows leave only after a gain, so that they cannot come and go for ever.
    if (!lazy_ || !exchange_lazy_rows(value > reached + kClearly)) return slack;
    reached = std::max(reached, value);
  }
}

/// False if the solution needs no further row.
bool NodeLp::exchange_lazy_rows(bool may_drop) {
  const std::vector<Index> wanted = lazy_.value().short_rows(lp_.values());
  if (wanted.empty()) return false;
  std::vector<int> dropped;
  std::vector<Index> kept;
  int place = first_added_;
  for (const Index row : added_rows_) {
    const bool is_idle =
        row < model_.row_weights.size() && lp_.row_is_basic(place) && lazy_->has_cover_to_spare(row);
    if (may_drop && is_idle) {
      dropped.push_back(place);
    } else {
      kept.push_back(row);
    }
    ++place;
  }
  lp_.remove(dropped, {});
  added_rows_ = std::move(kept);
  for (const Index row : wanted) add_row(row);
  return true;
}

void NodeLp::add_row(Index row) {
  const std::size_t rows = model_.row_weights.size();
  std::vector<LinearProgram::Entry> entries;
  for (const Index column : row < rows ? lazy_.value().columns_of(row) : demands_[row - rows]) {
    entries.push_back({static_cast<int>(column), -1});
  }
  lp_.add_row(-1, entries);
  added_rows_.push_back(row);
}

void NodeLp::read_prices() {
  prices_.assign(model_.row_weights.size() + demands_.size(), 0);
  for (int row = 0; row < first_budget_; ++row) prices_[row] = lp_.dual(row);
  int place = first_added_;
  for (const Index row : added_rows_) prices_[row] += lp_.dual(place++);
  for (Index row = 0; row < usual_prices_.size(); ++row) {
    usual_prices_[row] += kShareOfTheLatest * (prices_[row] - usual_prices_[row]);
  }
}

double NodeLp::lagrangian_bound() {
  const std::size_t rows = model_.row_weights.size();
  const std::size_t columns = model_.columns.size();
  double bound = std::accumulate(prices_.begin(), prices_.end(), 0.0);
  std::vector<double> class_prices(model_.budgets.size());
  for (std::size_t i = 0; i < class_prices.size(); ++i) {
    class_prices[i] = class_price(i);
    if (i != objective_class_) bound -= class_prices[i] * static_cast<double>(model_.budgets[i]);
  }
  for (std::size_t j = 0; j < columns; ++j) {
    if (states_[j] == State::closed) continue;
    double cost = class_prices[model_.columns[j].center.ball_class];
    for (const Index row : model_.columns[j].rows) cost -= prices_[row];
    reduced_costs_[j] = cost;
    work_done += model_.columns[j].rows.size();
  }
  for (std::size_t i = 0; i < optional_rows_.size(); ++i) {
    reduced_costs_[columns + i] =
        static_cast<double>(model_.row_weights[optional_rows_[i]]) / unit_ - prices_[optional_rows_[i]];
  }
  for (std::size_t i = 0; i < demands_.size(); ++i) {
    for (const Index column : demands_[i]) reduced_costs_[column] -= prices_[rows + i];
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
  demands_.push_back(columns);
  add_row(static_cast<Index>(model_.row_weights.size() + demands_.size() - 1));
}

void NodeLp::return_to(const Checkpoint& checkpoint) {
  for (; fixed_.size() > checkpoint.fixings; fixed_.pop_back()) {
    lp_.set_bounds(static_cast<int>(fixed_.back()), 0, 1);
    states_[fixed_.back()] = State::free;
  }
  demands_.resize(checkpoint.demands);
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(added_rows_, checkpoint.added_rows).in1 -
                                             added_rows_.begin());
  std::vector<int> dropped(added_rows_.size() - same);
  std::iota(dropped.begin(), dropped.end(), first_added_ + static_cast<int>(same));
  lp_.remove(dropped, {});
  added_rows_.resize(same);
  for (const Index row : std::span(checkpoint.added_rows).subspan(same)) add_row(row);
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
