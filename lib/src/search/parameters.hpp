#pragma once

#include <cstddef>
#include <cstdint>

namespace nukc {

/// The tuning values of a LocalSearch.
struct SearchParameters {
  /// The first net of sites has so many for each ball, and at least the fewest. It doubles once a descent on
  /// it has taken `steps_per_net_site` steps in vain for each.
  std::size_t net_sites_per_ball = 30;
  std::size_t fewest_net_sites = 2000;
  std::size_t steps_per_net_site = 20;

  /// A net pays if it has this many times fewer points than the problem, and a sketch this many times fewer.
  std::size_t net_saving = 3;
  std::size_t sketch_saving = 20;

  /// With more outliers than this, the rows are cells: so many for each site of the net.
  std::size_t most_outliers_without_cells = 100;
  std::size_t cells_per_net_site = 2;

  /// All cells are rows at once, so the net stops growing where its size times a ball's share of it is this.
  /// Their masks then take some hundred megabytes.
  double most_cell_entries = 2e8;

  /// The work on the net before the first refinement, and at least this many times what its setup took. It
  /// doubles each time, and a stage of a refinement gets a share of it.
  std::uint64_t first_work = 50'000'000;
  std::uint64_t work_per_setup = 1;
  double stage_share = 0.5;

  /// A stage has so many sites for each ball, within a share of its radius that falls from the first to the
  /// last.
  std::size_t sites_per_center = 48;
  double first_scale = 0.3;
  double last_scale = 0.005;
  double scale_shrinkage = 2;

  /// A stage ends after so many steps in vain, and so many more for each ball.
  std::uint64_t stage_steps = 1000;
  std::uint64_t stage_steps_per_ball = 30;

  /// As shares of the scale: the gain for which a stage is repeated, and the most that the rest of a
  /// refinement is likely to gain.
  double gain_to_repeat = 0.05;
  double likely_gain = 0.3;

  /// The rows that a descent takes over from the last: so many, one for each outlier, and so many for each
  /// ball.
  std::size_t carried_rows = 200;
  std::size_t carried_rows_per_ball = 20;

  /// The memory for costly balls.
  double kept_bytes = 1e8;
};

}  // namespace nukc
