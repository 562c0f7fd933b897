#pragma once

// The naive methods that a comparison should hold. They take every instance, and have no proven factor.

#include "core/probe.hpp"

namespace nukc {

/// Bisects on the dilation. At each, the classes go by falling radius, and each ball to the site where it
/// covers the most weight that is left. With an objective there is one such pass, at the given dilation.
Answer greedy_cover(const Problem& problem, Context& context);

/// One such pass. Nothing if too much stays uncovered, which refutes nothing.
Verdict largest_first(const Problem& problem, Context& context);

/// Each ball goes to another site, drawn uniformly by the seed. A class whose count is sought takes further
/// sites until enough is covered, and passes over those that would add nothing.
Answer random_centers(const Problem& problem, Context& context);

}  // namespace nukc
