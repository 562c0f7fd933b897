#pragma once

#include "bound/cover_matrix.hpp"
#include "bound/mask_sums.hpp"

namespace nukc {

/// Looks for the prices that refute a coverage LP best (see bound/prices.hpp), with no simplex.
///
/// Spread each class's balls over its sites by a high power of what they collect there, and raise the price
/// of each row that this leaves short of cover. That is a gradient step on a smoothed maximum (Nesterov
/// 2005), taken with momentum on the logarithms of the prices. With outliers, the unit of prices is what
/// leaving out a weight of 1 pays, and so no price exceeds its row's weight.
class PriceAscent {
 public:
  /// The power is 2^squarings. A price of 0 marks a new row.
  PriceAscent(CoverMatrix matrix, std::vector<float> prices, int squarings);

  void step();

  [[nodiscard]] int steps() const { return steps_; }

  /// Where the steps have led, and the best prices on the way with their ratio on the working sites.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }
  [[nodiscard]] const std::vector<float>& best_prices() const { return best_prices_; }
  [[nodiscard]] double best_ratio() const { return best_ratio_; }

  /// The fractional solution of the last step: proportional to the share of a class's balls at each site.
  [[nodiscard]] const SiteValues& shares(std::size_t ball_class) const { return shares_[ball_class]; }

  /// The cover that a row with a price is drawn toward.
  [[nodiscard]] float level() const { return level_; }

  /// Whether a row is well covered and next to free.
  [[nodiscard]] bool is_slack(Index row) const;

 private:
  void spread_balls();
  void move_prices();
  void find_typical_price();

  CoverMatrix matrix_;
  int last_squarings_;
  int squarings_;
  int steps_ = 0;
  std::vector<float> prices_;
  std::vector<float> momentum_;
  std::vector<float> cover_;
  std::vector<SiteValues> shares_;
  float typical_price_ = 0;
  float level_ = 1;
  std::vector<float> best_prices_;
  double best_ratio_ = 0;
};

}  // namespace nukc
