#include "exact/branching.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "util/work.hpp"

namespace nukc {
namespace {

constexpr double kIntegral = 1e-6;
constexpr std::size_t kAllClasses = std::numeric_limits<std::size_t>::max();

/// The columns of a class that cover both rows, which may be the same.
struct BranchRule {
  double promise;
  std::size_t ball_class;
  Index row;
  Index other_row;

  [[nodiscard]] bool takes(const CoverModel::Column& column) const {
    return (ball_class == kAllClasses || column.center.ball_class == ball_class) &&
           std::ranges::binary_search(column.rows, row) && std::ranges::binary_search(column.rows, other_row);
  }
};

/// 1/4 for a half, and 0 for a share that is whole or none.
double balance(double share) {
  return share < 100 * kIntegral || share > 1 - 100 * kIntegral ? 0 : share * (1 - share);
}

void add_row_rules(const CoverModel& model, const NodeLp& lp, const std::vector<Index>& support,
                   std::vector<BranchRule>& rules) {
  const std::size_t classes = model.budgets.size();
  std::vector<double> shares(model.row_weights.size() * classes);
  for (const Index j : support) {
    const double value = lp.value(j);
    for (const Index row : model.columns[j].rows) {
      shares[row * classes + model.columns[j].center.ball_class] += value;
    }
  }
  for (Index row = 0; row < model.row_weights.size(); ++row) {
    double total = 0;
    for (std::size_t i = 0; i < classes; ++i) {
      const double share = shares[row * classes + i];
      total += share;
      if (classes > 1) {
        rules.push_back(
            {balance(share) * (lp.class_price(i) + kIntegral) * (1 + lp.row_price(row)), i, row, row});
      }
    }
    rules.push_back({balance(total) * lp.class_price(0) * lp.row_price(row), kAllClasses, row, row});
  }
}

/// Pairs among the dearest rows of each open column.
void add_pair_rules(const CoverModel& model, const NodeLp& lp, const std::vector<Index>& support,
                    std::vector<BranchRule>& rules) {
  constexpr std::size_t kRowsPerColumn = 10;
  // Where the bound just meets the budget, no column has two rows with a price. The usual ones then decide.
  constexpr double kUsualWeight = 2;
  std::vector<double> prices(model.row_weights.size());
  for (Index row = 0; row < prices.size(); ++row) {
    prices[row] = lp.row_price(row) + kUsualWeight * lp.usual_price(row);
  }
  std::vector<std::vector<Index>> open_on(prices.size());
  std::set<std::tuple<std::size_t, Index, Index>> pairs;
  for (const Index j : support) {
    std::vector<Index> rows = model.columns[j].rows;
    std::erase_if(rows, [&](Index row) { return prices[row] < kIntegral; });
    for (const Index row : rows) open_on[row].push_back(j);
    if (balance(lp.value(j)) == 0) continue;
    std::ranges::stable_sort(rows, [&](Index a, Index b) { return prices[a] > prices[b]; });
    for (std::size_t a = 0; a < std::min(kRowsPerColumn, rows.size()); ++a) {
      for (std::size_t b = 0; b < a; ++b) pairs.emplace(model.columns[j].center.ball_class, rows[b], rows[a]);
    }
  }
  for (const auto& [ball_class, row, other] : pairs) {
    double share = 0;
    for (const Index j : open_on[row]) {
      if (model.columns[j].center.ball_class == ball_class && std::ranges::binary_search(open_on[other], j)) {
        share += lp.value(j);
      }
    }
    rules.push_back(
        {balance(share) * lp.class_price(ball_class) * prices[other] * prices[row], ball_class, row, other});
  }
  work_done += 300 * pairs.size();
}

}  // namespace

std::vector<Index> choose_branch(const CoverModel& model, const NodeLp& lp) {
  std::vector<Index> support;
  Index least_whole = 0;
  double most_in_doubt = 0;
  for (Index j = 0; j < model.columns.size(); ++j) {
    const double value = lp.value(j);
    if (value > kIntegral) support.push_back(j);
    if (const double doubt = std::min(value, 1 - value); lp.is_free(j) && doubt > most_in_doubt) {
      most_in_doubt = doubt;
      least_whole = j;
    }
  }
  if (most_in_doubt <= kIntegral) return {};

  std::vector<BranchRule> rules;
  add_row_rules(model, lp, support, rules);
  add_pair_rules(model, lp, support, rules);
  const BranchRule best = std::ranges::max(rules, {}, &BranchRule::promise);
  std::vector<Index> columns;
  for (Index j = 0; j < model.columns.size() && best.promise > 0; ++j) {
    if (lp.is_free(j) && best.takes(model.columns[j])) columns.push_back(j);
  }
  work_done += 20 * model.columns.size();
  if (columns.empty()) columns.push_back(least_whole);
  return columns;
}

}  // namespace nukc
