#pragma once

#include <vector>

#include "exact/node_lp.hpp"

namespace nukc {

/// Sets of free columns on which to branch, the most promising first; none if the LP's solution is integral.
///
/// Closing one column changes little, since its neighbors cover much the same. So the sets are the columns of
/// a class that cover a given row, or two given rows, or the columns of all classes that cover a row. The
/// LP's solution opens more than 0 and less than 1 of each set.
std::vector<std::vector<Index>> branch_candidates(const CoverModel& model, const NodeLp& lp,
                                                  std::size_t wanted);

}  // namespace nukc
