#pragma once

#include "core/problem.hpp"

namespace nukc {

/// The tuning values of a LagrangianBound. None bears on whether a bound is true.
struct BoundParameters {
  /// The defaults suit cheap balls. This adapts them to many dimensions and to large graphs.
  static BoundParameters suited_to(const Problem& problem);

  /// The first dilation, as a share of the best solution's. The LP's threshold is seldom higher.
  double first_dilation = 0.96;

  /// The most by which the dilation falls in a round that is far from a refutation.
  double most_early_fall = 0.15;

  /// With a budget, the prices are sought at most this share of the gap above the bound. Prices for the bound
  /// itself refute little more than it. The share halves after a round in vain, and doubles after a gain.
  double most_lead = 0.3;

  /// The power runs from 2 to the first of these to 2 to the second, where smoothing costs about 0.4%.
  int first_squarings = 4;
  int most_squarings = 9;

  /// A round ascends for as long as the rest of it takes, within these limits.
  int fewest_steps = 200;
  int most_steps = 400;

  /// A round adds this many rows, and the more of: so many for each ball and outlier, or a share of those it
  /// has.
  double new_rows = 100;
  double new_rows_per_ball = 3;
  double row_growth = 0.5;

  /// Whether the fractional solution is measured on all clients, to find the rows that it lacks.
  bool separates = true;

  /// The radius of a cell as a share of the smallest ball's, and the factor on it whenever progress stalls.
  /// Rows are no nearer to each other than that.
  double cell_radius = 0.25;
  double cell_shrinkage = 0.75;

  /// The most prices that a certificate can afford before cells get margins, and the share of a cell's radius
  /// that the ascent expects as a margin.
  std::size_t most_prices = 60000;
  double expected_margin = 0;

  /// Up to this many sites, all are working sites. A net of more has its spacing at a ball's radius over this
  /// times the root of the power.
  std::size_t most_sites_whole = 5000;
  double net_fineness = 1.5;

  /// The radius of a group of sites as a share of their balls', or 0 for no groups.
  double group_radius = 0;

  /// Costly balls are kept for dilations up to this share of the best solution's, but no more than `headroom`
  /// times the present one, and in no more memory than this.
  double kept_dilation = 1;
  double headroom = 1.05;
  double kept_bytes = 1.5e8;
};

}  // namespace nukc
