#pragma once

#include <memory>
#include <vector>

#include "metric/space.hpp"

namespace nukc {

/// The space of Metric::from_costs(), validated.
std::shared_ptr<const Space> make_cost_space(std::vector<double> costs, std::size_t sites);

}  // namespace nukc
