#pragma once

#include "cover/neighborhoods.hpp"

namespace nukc {

/// A Lagrange multiplier on the constraint that some clients be covered. They have a total `weight`, all lie
/// within `margin` of `point`, and none belongs to another price.
struct Price {
  Index point;
  Weight weight;
  double amount;
  double margin = 0;
};

/// What prices say about a dilation. A solution pays each price: by a ball that covers the client, or by
/// leaving it out. So there is none if the prices, less the most that the outliers can pay, add up to more
/// than all balls collect at their best sites. Without margins that needs no triangle inequality.
struct Certificate {
  /// The first sum over the second, rounded down.
  double ratio = 0;

  /// For each class, a multiple of what a ball collects at each site, by slot.
  std::vector<std::vector<double>> site_values;

  /// Whole numbers; with outliers, by falling amount for each weight.
  std::vector<Price> prices;

  /// For each class, the most that one ball collects.
  std::vector<double> most_collected;

  /// The ratio for the same problem with other counts, or with another spare weight if it had any.
  [[nodiscard]] double ratio_for(const Problem& problem) const;

  [[nodiscard]] bool refutes() const { return ratio > 1; }
};

/// Sets prices against all sites of `problem`, whose radii are scaled. `neighborhoods` must not exclude rims.
Certificate certify(const Problem& problem, std::span<const Price> prices, Neighborhoods& neighborhoods,
                    const Context& context);

}  // namespace nukc
