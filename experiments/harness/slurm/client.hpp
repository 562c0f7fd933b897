// The Slurm commands that a sweep needs. Each throws InputError with Slurm's own words if it fails.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace nukc::harness::slurm {

/// The most tasks in an array whose indices begin at 0.
std::size_t array_limit();

/// The ids of this user's jobs of that name that are waiting or running, without repeats.
std::vector<std::string> queued_jobs(const std::string& name);

/// Calls sbatch with `arguments`, and returns the job's id.
std::string submit(const std::vector<std::string>& arguments);

void cancel(const std::string& job);

/// "0-3,7" for ascending `indices`.
std::string index_list(const std::vector<std::size_t>& indices);

}  // namespace nukc::harness::slurm
