#include "bound/prices.hpp"

#include <algorithm>
#include <cmath>

#include "util/numbers.hpp"

namespace nukc {
namespace {

/// Amounts are rounded to whole numbers up to this. There are fewer than 2^31 of them, so every sum and
/// difference of them is exact in double precision.
constexpr double kHighestAmount = 1 << 20;

/// What is left is a few products and quotients, each wrong by 2^-53 at most.
constexpr double kRoundingMargin = 1e-12;

double per_weight(const Price& price) { return price.amount / static_cast<double>(price.weight); }

/// The most that outliers of weight `spare` can pay: a fractional knapsack.
double paid_by_outliers(std::span<const Price> prices, Weight spare) {
  if (spare <= 0) return 0;
  double paid = 0;
  for (const Price& price : prices) {
    if (price.weight > spare) return paid + per_weight(price) * static_cast<double>(spare);
    paid += price.amount;
    spare -= price.weight;
  }
  return paid;
}

}  // namespace

double Certificate::ratio_for(const Problem& problem) const {
  double total = 0;
  for (const Price& price : prices) total += price.amount;
  double collected = 0;
  for (std::size_t i = 0; i < most_collected.size(); ++i) {
    collected += static_cast<double>(problem.balls[i].count) * most_collected[i];
  }
  const double owed = total - paid_by_outliers(prices, problem.spare()) * (1 + kRoundingMargin);
  return owed > 0 ? owed / collected * (1 - kRoundingMargin) : 0;
}

Certificate certify(const Problem& problem, std::span<const Price> prices, Neighborhoods& neighborhoods,
                    const Context& context) {
  double highest = 0;
  for (const Price& price : prices) highest = std::max(highest, price.amount);
  Certificate certificate;
  std::vector<Price>& whole = certificate.prices;
  for (Price price : prices) {
    price.amount = highest > 0 ? std::round(price.amount / highest * kHighestAmount) : 0;
    if (price.amount > 0 && price.weight > 0) whole.push_back(price);
  }

  std::vector<Ball> balls(whole.size());
  for (const Balls& kind : problem.balls) {
    std::ranges::transform(whole, balls.begin(), [&](const Price& price) {
      return Ball{price.point, price.margin > 0 ? widen(kind.radius + price.margin) : kind.radius};
    });
    BallSums sums(*kind.sites);
    neighborhoods.visit(
        *kind.sites, balls, 1, [&](std::size_t i, const Hits& sites) { sums.add(sites, whole[i].amount); },
        context);
    certificate.site_values.push_back(std::move(sums).finish());
    certificate.most_collected.push_back(std::ranges::max(certificate.site_values.back()));
  }
  if (problem.spare() > 0) std::ranges::sort(whole, std::greater(), per_weight);
  certificate.ratio = certificate.ratio_for(problem);
  return certificate;
}

}  // namespace nukc
