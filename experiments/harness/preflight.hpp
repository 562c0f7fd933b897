// The checks of an experiment that have to run Python or read an instance. Both throw an InputError that
// names the line in the experiment file.
#pragma once

#include "harness/plan/experiment.hpp"

namespace nukc::harness {

/// Imports each function, and holds its signature against the keys of its table.
void check_functions(const Experiment& experiment);

/// Reads each file that has to bring its own counts or radii, since its block gives none.
void check_budgets(const Experiment& experiment);

}  // namespace nukc::harness
