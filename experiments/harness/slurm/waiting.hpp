// Waiting for a job array, with few questions to a controller that all users of the cluster share.
#pragma once

#include <atomic>
#include <string>

#include "harness/results.hpp"
#include "harness/slurm/client.hpp"

namespace nukc::harness::slurm {

/// Returns once no job of that `name` is in the queue, and keeps the tables fresh until then. It cancels the
/// job when `stop` is set, and outlasts a controller that is down.
void wait_for(const BatchJob& job, const std::string& name, const Plan& plan, Results& results,
              const std::atomic<bool>& stop);

}  // namespace nukc::harness::slurm
