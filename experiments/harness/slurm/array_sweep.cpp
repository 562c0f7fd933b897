#include "harness/slurm/array_sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/shared_paths.hpp"
#include "harness/slurm/client.hpp"
#include "harness/slurm/waiting.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"
#include "util/text.hpp"

namespace nukc::harness::slurm {
namespace {

/// Paths reach it as arguments, so that no shell ever reads them.
constexpr const char* kTaskScript = R"(#!/bin/sh
# Arguments: the nukc program, the result folder, the number of shards, runs at a time.
exec "$1" resume "$2" --shard "$SLURM_ARRAY_TASK_ID/$3" --jobs "$4"
)";

/// The queue itself then says whether a folder has a job, even if the command that submitted it was killed.
std::string job_name(const ResultFolder& folder) {
  return "nukc-" + to_hex(digest_of(real_path(folder.path()).string()));
}

/// Names the cluster that sbatch chose for the folder's last job, since a later command has to look there. A
/// copy of the folder has another job name, and so starts afresh.
std::filesystem::path cluster_file(const ResultFolder& folder) {
  return folder / "slurm" / (job_name(folder) + ".cluster");
}

std::string last_cluster(const ResultFolder& folder) {
  const std::filesystem::path file = cluster_file(folder);
  const std::string content = is_there(file) ? io::read_file(file) : "";
  return content.substr(0, content.find('\n'));
}

std::size_t most_threads(const Plan& plan) {
  unsigned most = 1;
  for (const Block& block : plan.experiment().blocks) {
    for (const Variant& variant : block.variants) most = std::max(most, solve_options(variant, 0).threads);
  }
  return most;
}

BatchJob submit_tasks(const Plan& plan, const ResultFolder& folder, const std::vector<std::size_t>& tasks,
                      std::size_t shards, std::size_t jobs, std::vector<std::string> arguments) {
  const std::filesystem::path place = real_path(folder.path());
  make_folder(place / "slurm");
  io::remove_abandoned_drafts(place / "slurm");
  io::write_file(place / "slurm/task.sh", kTaskScript);
  std::string logs;
  for (const char c : (place / "slurm").string()) logs.append(c == '%' ? 2 : 1, c);
  // The last of two like options counts: the user's may replace these, but not those that follow.
  arguments.insert(arguments.begin(),
                   {"--ntasks=1", fmt::format("--cpus-per-task={}", jobs * most_threads(plan)),
                    "--output=" + logs + "/%A_%a.log", "--open-mode=append"});
  arguments.insert(arguments.end(),
                   {"--job-name=" + job_name(folder), "--array=" + index_list(tasks),
                    (place / "slurm/task.sh").string(), std::filesystem::read_symlink(kOwnProgram).string(),
                    place.string(), std::to_string(shards), std::to_string(jobs)});
  return submit(arguments);
}

/// None if there is nothing to do.
std::optional<BatchJob> submit_backlog(const Plan& plan, Results& results, const SweepOptions& options,
                                       const ArrayOptions& array) {
  const std::vector<const Run*> work = shuffled_work(plan);
  const std::size_t shards = std::clamp<std::size_t>(work.size(), 1, std::min(array.shards, array_limit()));
  results.folder.claim();
  if (begin_sweep(plan, work, results, options).empty()) return std::nullopt;
  results.folder.release_claim();

  std::vector<std::size_t> tasks;
  for (std::size_t index = 0; index < shards; ++index) {
    if (!backlog_of(part_of(work, {index, shards}), plan.experiment(), results.journal, {}).empty()) {
      tasks.push_back(index);
    }
  }
  BatchJob job = submit_tasks(plan, results.folder, tasks, shards, options.jobs, array.sbatch_arguments);
  fmt::print(stderr, "Submitted Slurm job {}: {} of {}\n", job.shown(), io::counted(tasks.size(), "task"),
             io::counted(shards, "shard"));
  if (job.cluster != last_cluster(results.folder)) {
    io::write_file(cluster_file(results.folder), job.cluster + "\n");
  }
  return job;
}

}  // namespace

std::optional<Standing> sweep_as_array(const Plan& plan, Results& results, const SweepOptions& options,
                                       const ArrayOptions& array) {
  std::optional<BatchJob> job;
  results.folder.in_turn(ResultFolder::Turn::submission, [&] {
    job = queued_job(job_name(results.folder), last_cluster(results.folder));
    if (!job) return void(job = submit_backlog(plan, results, options, array));
    if (!results.folder.holds(plan.experiment()) || !options.retry.empty()) {
      throw InputError(
          fmt::format("{} is in use by Slurm job {}; before a change or a retry, let it end or cancel it",
                      results.folder.path().string(), job->shown()));
    }
    fmt::print(stderr, "Slurm job {} is already doing these runs\n", job->shown());
  });
  if (job && array.detach) return std::nullopt;
  if (job) wait_for(*job, job_name(results.folder), plan, results, *options.stop);
  return results.publish();
}

}  // namespace nukc::harness::slurm
