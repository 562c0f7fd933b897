// The options that the commands on result folders share.
#pragma once

#include <optional>

#include "cli/command.hpp"
#include "harness/recovery/places.hpp"
#include "harness/slurm/array_sweep.hpp"

namespace nukc::cli {

void add_sweep_options(po::options_description& options);

/// --data, for the commands that start from a result folder.
void add_data_option(po::options_description& options);
harness::Paths data_folders(const po::variables_map& values);

/// Throws InputError.
void check_data_folder(const std::string& name);

harness::SweepOptions sweep_options(const po::variables_map& values, const harness::Plan& plan);

/// None without --slurm.
std::optional<harness::slurm::ArrayOptions> array_options(const po::variables_map& values);

}  // namespace nukc::cli
