// Makes a finding small enough to read: fewer points, fewer balls, smaller whole numbers.
#pragma once

#include "hunt/judge.hpp"
#include "hunt/scope.hpp"

namespace nukc::generators {

/// Whether `trial` refutes the claimed factor if `finding` does, has a fault if that has one, and otherwise
/// has no lower score.
bool shows_as_much(const Finding& trial, const Finding& finding);

/// The result shows as much as `finding`.
Finding shrink(Finding finding, const Scope& scope, const Judge& judge);

}  // namespace nukc::generators
