#include "cli/sweep_options.hpp"

#include <fmt/format.h>

#include <boost/program_options/value_semantic.hpp>

#include "cli/stop_on_signal.hpp"
#include "harness/plan/setting.hpp"
#include "harness/shared_paths.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

std::size_t count_option(const po::variables_map& values, const std::string& name, std::size_t usual,
                         std::size_t most) {
  if (!values.contains(name)) return usual;
  const std::uint64_t count = io::parse_integer(values[name].as<std::string>(), "--" + name);
  if (count < 1 || count > most) {
    throw InputError(fmt::format("--{}: {} is not from 1 to {}", name, count, most));
  }
  return count;
}

}  // namespace

void add_sweep_options(po::options_description& options) {
  const auto one = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const auto many = [](const char* name) { return po::value<Arguments>()->value_name(name); };
  auto add = options.add_options();
  add("jobs,j", one("N"), "runs at a time, on Slurm in each task; 1 by default");
  add("dry-run", "check the experiment, count the runs, and write nothing");
  add("retry", many("WORD,..."),
      "do the runs with these statuses again, of these algorithms, or both; also other-build and cut-short");
  add("shard", one("I/N"), "do the I-th of N parts; I counts from 1, or from 0");
  add("slurm", "submit the shards as a job array, wait, and merge them");
  add("shards", one("N"), "the array's size; 100 by default, and at most the site's limit");
  add("partition", one("NAME"), "sbatch's --partition");
  add("time", one("TIME"), "sbatch's --time, for each task");
  add("memory", one("SIZE"), "sbatch's --mem, for each task");
  add("sbatch", many("OPTION"), "a further option, as in --sbatch=--account=lab");
  add("detach", "return once the array is submitted");
}

void add_data_option(po::options_description& options) {
  options.add_options()("data", po::value<Arguments>()->value_name("FOLDER"),
                        "where the input files or your own code are now, if they did not move with DIR; "
                        "repeat it for several folders");
}

void check_data_folder(const std::string& name) {
  if (!harness::is_folder(name)) throw InputError(fmt::format("--data: {} is not a folder", io::shown(name)));
}

harness::Paths data_folders(const po::variables_map& values) {
  if (!values.contains("data")) return {};
  const auto& names = values["data"].as<Arguments>();
  for (const std::string& name : names) check_data_folder(name);
  return {names.begin(), names.end()};
}

harness::SweepOptions sweep_options(const po::variables_map& values, const harness::Plan& plan) {
  constexpr std::size_t kMostJobs = 1000;
  harness::SweepOptions options{.jobs = count_option(values, "jobs", 1, kMostJobs),
                                .stop = StopOnSignal::flag()};
  if (values.contains("shard")) options.shard = harness::parse_shard(values["shard"].as<std::string>());
  if (values.contains("retry")) {
    options.retry = harness::Retry(values["retry"].as<Arguments>(), plan.labels());
  }
  return options;
}

std::optional<harness::slurm::ArrayOptions> array_options(const po::variables_map& values) {
  if (!values.contains("slurm")) {
    for (const char* name : {"shards", "partition", "time", "memory", "sbatch", "detach"}) {
      if (values.contains(name)) throw InputError(fmt::format("--{} needs --slurm", name));
    }
    return std::nullopt;
  }
  if (values.contains("shard")) throw InputError("--slurm makes the shards itself; --shards says how many");
  harness::slurm::ArrayOptions array{.detach = values.contains("detach")};
  array.shards = count_option(values, "shards", array.shards, harness::kMostRuns);
  for (const auto& [ours, theirs] :
       {std::pair("partition", "partition"), {"time", "time"}, {"memory", "mem"}}) {
    if (!values.contains(ours)) continue;
    array.sbatch_arguments.push_back(fmt::format("--{}={}", theirs, values[ours].as<std::string>()));
  }
  for (const std::string& option :
       values.contains("sbatch") ? values["sbatch"].as<Arguments>() : Arguments()) {
    if (!option.starts_with('-')) {
      throw InputError(fmt::format("--sbatch: {} is not an option such as --account=lab", io::shown(option)));
    }
    for (const char* own : {"--array", "-a", "--job-name", "-J"}) {
      if (option.starts_with(own)) throw InputError(fmt::format("--sbatch: nukc sets {} itself", own));
    }
    array.sbatch_arguments.push_back(option);
  }
  return array;
}

}  // namespace nukc::cli
