#pragma once

#include "core/probe.hpp"

namespace nukc {

// Both close the gap from two sides: local search from above, and a Prover from below.

/// The algorithm `exact`: most effort goes into the proof, and there is no time limit unless one is given.
Answer exact(const Problem& problem, Context& context);

/// The algorithm `auto`: even shares, and 10 seconds unless another limit is given.
Answer automatic(const Problem& problem, Context& context);

}  // namespace nukc
