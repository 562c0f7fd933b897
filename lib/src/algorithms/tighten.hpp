#pragma once

// `--tighten`: the algorithm's own rounding at searched radii. docs/variants.md has the method.

#include "algorithms/free_rounding.hpp"
#include "core/probe.hpp"

namespace nukc {

/// Rounds the LP solution of the smallest accepted probe again and again, and keeps the best centers. The
/// answer's bound and factor stay. Does nothing after a search that has not run to its end.
void tighten(const Problem& problem, RoundingKind kind, Answer& answer, Context& context);

}  // namespace nukc
