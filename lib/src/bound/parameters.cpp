#include "bound/parameters.hpp"
#include "cover/site_mask.hpp"

namespace nukc {
namespace {

/// A few hundred rows are all that a run can afford, so each must count and none be searched twice.
void adapt_to_slow_balls(BoundParameters& parameters, const Problem& problem) {
  constexpr std::size_t kFewestSitesPerBallForGroups = 10000;
  constexpr std::size_t kMostOutliersForSingleRows = 1000;
  parameters.first_dilation = 0.9;
  parameters.first_squarings = 7;
  parameters.new_rows = 60;
  parameters.new_rows_per_ball = 0;
  parameters.row_growth = 0.1;
  parameters.separates = false;
  parameters.most_prices = 0;
  parameters.kept_dilation = 0.92;
  parameters.headroom = 2;
  if (problem.space().size() > kFewestSitesPerBallForGroups * problem.total_count()) {
    parameters.group_radius = 0.025;
  }
  if (problem.most_outliers() <= kMostOutliersForSingleRows) return;
  // So few cells must be large to hold the outliers' weight, and their margins lower the threshold.
  parameters.new_rows = 100;
  parameters.cell_radius = 0.45;
  parameters.cell_shrinkage = 1;
  parameters.expected_margin = 0.6;
  parameters.first_dilation = 0.7;
  parameters.kept_dilation = 0.8;
}

}  // namespace

BoundParameters BoundParameters::suited_to(const Problem& problem) {
  BoundParameters parameters;
  if (!problem.space().is_metric()) parameters.cell_radius = 0;
  if (problem.has_many_dimensions()) {
    // No two clients are near each other, and a ball that was kept at a low dilation is of no use later.
    parameters.cell_radius = 0;
    parameters.most_early_fall = 0.05;
    parameters.first_dilation = 0.9;
    parameters.new_rows_per_ball = 2;
    parameters.row_growth = 0.25;
    parameters.headroom = 1.08;
  }
  if (problem.space().has_costly_distances()) parameters.most_prices = 5000;
  // Sites have no distances from each other, and so no net.
  if (problem.space().has_two_sides()) parameters.most_sites_whole = kMostMaskedSites;
  if (problem.has_slow_balls()) adapt_to_slow_balls(parameters, problem);
  return parameters;
}

}  // namespace nukc
