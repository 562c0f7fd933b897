// Each file of a result folder states the oldest format version that can hold it. A reader of version 1 skips
// what it does not know: it would repeat a run without its net or its sites, and take extra balls for a
// solution.
#pragma once

#include "harness/plan/experiment.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

int format_version_of(const Experiment& experiment);

/// Of plan.json, in which a file may stand by its instance's id alone.
int format_version_of_plan(const Experiment& experiment);

/// It may be above the experiment's, since an instance file can bring sites and the like with it.
int format_version_of(const Record& record);

}  // namespace nukc::harness
