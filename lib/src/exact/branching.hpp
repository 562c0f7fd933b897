#pragma once

#include <vector>

#include "exact/node_lp.hpp"

namespace nukc {

/// The free columns on which to branch; none if the LP's solution is integral.
///
/// Closing one column changes little, since its neighbors cover much the same. So the set is the columns of a
/// class that cover a given row or two given rows, or those of all classes that cover a row: one of which the
/// LP's solution opens about a half, where prices are high. Trying several sets first halves the tree, but
/// takes twice as long.
std::vector<Index> choose_branch(const CoverModel& model, const NodeLp& lp);

}  // namespace nukc
