// The options that `run` and `resume` share.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "harness/slurm/array_sweep.hpp"

namespace nukc::cli {

void add_sweep_options(po::options_description& options);

harness::SweepOptions sweep_options(const po::variables_map& values, const harness::Plan& plan);

/// None without --slurm.
std::optional<harness::slurm::ArrayOptions> array_options(const po::variables_map& values);

}  // namespace nukc::cli
