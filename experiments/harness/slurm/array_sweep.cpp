#include "harness/slurm/array_sweep.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>

#include "harness/progress.hpp"
#include "harness/slurm/client.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "nukc/error.hpp"

namespace nukc::harness::slurm {
namespace {

/// Paths reach it as arguments, so that no shell ever reads them.
constexpr const char* kTaskScript = R"(#!/bin/sh
# Arguments: the nukc program, the result folder, the number of shards, runs at a time.
exec "$1" resume "$2" --shard "$SLURM_ARRAY_TASK_ID/$3" --jobs "$4"
)";

/// The queue itself then says whether a folder has a job, even if the command that submitted it was killed.
std::string job_name(const ResultFolder& folder) {
  return "nukc-" + to_hex(digest_of(std::filesystem::canonical(folder.path()).string()));
}

std::size_t most_threads(const Plan& plan) {
  unsigned most = 1;
  for (const Block& block : plan.experiment().blocks) {
    for (const Variant& variant : block.variants) most = std::max(most, solve_options(variant, 0).threads);
  }
  return most;
}

std::string submit_tasks(const Plan& plan, const ResultFolder& folder, const std::vector<std::size_t>& tasks,
                         std::size_t shards, std::size_t jobs, std::vector<std::string> arguments) {
  const std::filesystem::path place = std::filesystem::canonical(folder.path());
  std::error_code error;
  std::filesystem::create_directory(place / "slurm", error);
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

/// The job's id; empty if there is nothing to do.
std::string submit_backlog(const Plan& plan, Results& results, const SweepOptions& options,
                           const ArrayOptions& array) {
  const std::vector<const Run*> work = shuffled_work(plan);
  const std::size_t shards = std::clamp<std::size_t>(work.size(), 1, std::min(array.shards, array_limit()));
  const Limits& limits = plan.experiment().limits;
  results.folder.claim();
  results.journal.refresh();
  options.store_plan();
  const std::vector<const Run*> backlog = backlog_of(work, limits, results.journal, options.retry);
  fmt::print(stderr, "{}: {}\n", io::printable(plan.experiment().name), describe_work(work, backlog));
  if (backlog.empty()) return "";
  reopen(backlog, results.journal);
  results.publish();
  results.folder.release_claim();

  std::vector<std::size_t> tasks;
  for (std::size_t index = 0; index < shards; ++index) {
    if (!backlog_of(part_of(work, {index, shards}), limits, results.journal, {}).empty()) {
      tasks.push_back(index);
    }
  }
  std::string job = submit_tasks(plan, results.folder, tasks, shards, options.jobs, array.sbatch_arguments);
  fmt::print(stderr, "Submitted Slurm job {}: {} of {}\n", job, io::counted(tasks.size(), "task"),
             io::counted(shards, "shard"));
  return job;
}

/// Cancels the job on Ctrl-C, and outlasts a controller that is down.
void wait_for(const std::string& job, const Plan& plan, Results& results, const std::atomic<bool>& stop) {
  constexpr int kNapMilliseconds = 100;
  constexpr double kLongestPauseSeconds = 30;
  const auto count_done = [&] {
    results.journal.refresh();
    return std::ranges::count_if(plan.runs(), [&](const Run& run) { return results.journal.find(run.key); });
  };
  ProgressBar bar("runs", count_done(), plan.runs().size());
  bool cancelled = false;
  bool warned = false;
  for (double start = now();;) {
    if (stop && !cancelled) {
      cancel(job);
      cancelled = true;
      start = now();
    }
    try {
      if (queued_jobs(job_name(results.folder)).empty()) return;
      warned = false;
    } catch (const InputError& error) {
      bar.clear();
      if (!std::exchange(warned, true)) fmt::print(stderr, "warning: {}; still waiting\n", error.what());
    }
    if (results.is_stale(1)) {
      bar.clear();
      results.publish();
    }
    bar.show(count_done());
    // The controller is shared, so a long wait asks seldom.
    const double until = now() + std::min(kLongestPauseSeconds, (now() - start) / 10);
    do {
      ::poll(nullptr, 0, kNapMilliseconds);
    } while (now() < until && stop == cancelled);
  }
}

}  // namespace

std::optional<Standing> sweep_as_array(const Plan& plan, Results& results, const SweepOptions& options,
                                       const ArrayOptions& array) {
  std::string job;
  results.folder.in_turn(ResultFolder::Turn::submission, [&] {
    const std::vector<std::string> queued = queued_jobs(job_name(results.folder));
    if (queued.empty()) return void(job = submit_backlog(plan, results, options, array));
    job = queued.front();
    if (!results.folder.holds(plan.experiment()) || !options.retry.empty()) {
      throw InputError(
          fmt::format("{} is in use by Slurm job {}; before a change or a retry, let it end or cancel it",
                      results.folder.path().string(), job));
    }
    fmt::print(stderr, "Slurm job {} is already doing these runs\n", job);
  });
  if (!job.empty() && array.detach) return std::nullopt;
  if (!job.empty()) wait_for(job, plan, results, *options.stop);
  return results.publish();
}

}  // namespace nukc::harness::slurm
