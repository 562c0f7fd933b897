// Doing the missing runs of a plan as a Slurm job array. Each task is `nukc resume --shard`, so that it works
// from the stored plan, and an edit to the experiment file cannot reach a task that is still waiting.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/sweep.hpp"

namespace nukc::harness::slurm {

struct ArrayOptions {
  std::size_t shards = 100;
  std::vector<std::string> sbatch_arguments;
  bool detach = false;
};

/// Submits the shards that have work, unless the folder has a job already, then waits and merges. Nothing
/// comes back if it leaves a job in the queue. Throws InputError.
std::optional<Standing> sweep_as_array(const Plan& plan, Results& results, const SweepOptions& options,
                                       const ArrayOptions& array);

}  // namespace nukc::harness::slurm
