// The Slurm commands that a sweep needs. Each throws InputError with Slurm's own words if it fails.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace nukc::harness::slurm {

struct BatchJob {
  std::string id;
  std::string cluster;  ///< empty for the one that Slurm's commands ask by default

  /// "17", or "17 on cluster north".
  [[nodiscard]] std::string shown() const { return cluster.empty() ? id : id + " on cluster " + cluster; }
};

/// The most tasks in an array whose indices begin at 0.
std::size_t array_limit();

/// A job of this user with that name that is waiting or running on the cluster.
std::optional<BatchJob> queued_job(const std::string& name, const std::string& cluster);

/// Calls sbatch with `arguments`.
BatchJob submit(const std::vector<std::string>& arguments);

void cancel(const BatchJob& job);

/// "0-3,7" for ascending `indices`.
std::string index_list(const std::vector<std::size_t>& indices);

}  // namespace nukc::harness::slurm
