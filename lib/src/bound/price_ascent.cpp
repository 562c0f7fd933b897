#include "bound/price_ascent.hpp"

#include <algorithm>

#include "util/work.hpp"

namespace nukc {
namespace {

struct AscentParameters {
  float momentum = 0.9F;

  /// The length of a step times the power. Much more is unstable.
  float step_length = 2;

  /// A high power is slow to repair prices that fit another dilation. So the ascent begins this many
  /// squarings lower, but not below the fewest, and adds one after each so many steps.
  int annealed_squarings = 3;
  int fewest_squarings = 4;
  int steps_per_squaring = 40;

  /// As shares of a typical price: that of a new row, the least, from which a row can still come back, and
  /// the most at which it is slack.
  float first_price = 0.03F;
  float least_price = 1e-4F;
  float slack_price = 0.005F;

  /// A slack row has more than this many times the cover that the others get.
  float slack_cover = 1.02F;

  /// While the outliers can pay nearly all prices, the ratio is no guide. This share counts as owed then.
  double least_owed = 0.1;
};
constexpr AscentParameters kAscent;

}  // namespace

PriceAscent::PriceAscent(CoverMatrix matrix, std::vector<float> prices, int squarings)
    : matrix_(std::move(matrix)),
      last_squarings_(squarings),
      squarings_(
          std::max(std::min(squarings, kAscent.fewest_squarings), squarings - kAscent.annealed_squarings)),
      prices_(std::move(prices)),
      momentum_(prices_.size()),
      cover_(prices_.size()) {
  for (const CoverMatrix::OfClass& of_class : matrix_.classes) {
    shares_.emplace_back(blocks_for(of_class.sites));
  }
  find_typical_price();
  for (std::size_t row = 0; row < prices_.size(); ++row) {
    if (prices_[row] == 0) {
      prices_[row] = typical_price_ > 0 ? kAscent.first_price * typical_price_ : matrix_.weights[row];
    }
    if (matrix_.spare > 0) prices_[row] = std::min(prices_[row], matrix_.weights[row]);
  }
  best_prices_ = prices_;
}

/// The mean price, with each counted in proportion to itself.
void PriceAscent::find_typical_price() {
  double sum = 0;
  double squares = 0;
  for (const double price : prices_) {
    sum += price;
    squares += price * price;
  }
  typical_price_ = sum > 0 ? static_cast<float>(squares / sum) : 0;
}

bool PriceAscent::is_slack(Index row) const {
  return prices_[row] < kAscent.slack_price * typical_price_ && cover_[row] > kAscent.slack_cover * level_;
}

void PriceAscent::step() {
  if (++steps_ % kAscent.steps_per_squaring == 0 && squarings_ < last_squarings_) {
    ++squarings_;
    for (float& pace : momentum_) pace /= 2;
  }
  spread_balls();
  move_prices();
  work_done += 8 * prices_.size();
}

void PriceAscent::spread_balls() {
  std::ranges::fill(cover_, 0);
  double collected = 0;
  for (std::size_t i = 0; i < shares_.size(); ++i) {
    const auto& [count, sites, rows] = matrix_.classes[i];
    const float largest = collect_prices(rows, prices_, shares_[i]);
    if (largest == 0) continue;
    collected += static_cast<double>(count) * largest;
    add_cover(rows, shares_[i], static_cast<float>(count) / sharpen(shares_[i], largest, squarings_), cover_);
  }
  double total = 0;
  double smoothed = 0;
  for (std::size_t row = 0; row < prices_.size(); ++row) {
    total += prices_[row];
    smoothed += double{prices_[row]} * cover_[row];
  }
  const double owed = total - matrix_.spare;
  if (collected == 0) {
    level_ = 0;
    return;
  }
  level_ = static_cast<float>(smoothed / std::max(owed, kAscent.least_owed * total));
  if (owed / collected > best_ratio_) {
    best_ratio_ = owed / collected;
    best_prices_ = prices_;
  }
}

void PriceAscent::move_prices() {
  if (level_ == 0) return;
  const float length = kAscent.step_length / static_cast<float>(1 << squarings_);
  find_typical_price();
  const bool capped = matrix_.spare > 0;
  const float scale = capped ? 1 : 1 / typical_price_;
  const float least = kAscent.least_price * typical_price_ * scale;
  for (std::size_t row = 0; row < prices_.size(); ++row) {
    const float push = length * (level_ - cover_[row]) / (level_ + cover_[row]);
    momentum_[row] = kAscent.momentum * momentum_[row] + push;
    const float change = std::clamp(kAscent.momentum * momentum_[row] + push, -1.0F, 1.0F);
    // The quotient is near e^change, and the same on every machine.
    const float price = std::max(least, prices_[row] * scale * (2 + change) / (2 - change));
    prices_[row] = capped ? std::min(price, matrix_.weights[row]) : price;
  }
}

}  // namespace nukc
