// Makes a finding small enough to read: fewer points, fewer balls, smaller whole numbers.
#pragma once

#include "hunt/judge.hpp"
#include "hunt/scope.hpp"

namespace nukc::generators {

/// The result has a fault if `finding` has one, and otherwise no lower score.
Finding shrink(Finding finding, const Scope& scope, const Judge& judge);

}  // namespace nukc::generators
