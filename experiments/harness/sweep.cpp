#include "harness/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <unordered_set>

#include "harness/process/workers.hpp"
#include "harness/progress.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

std::vector<const Run*> of_one_kind(std::vector<const Run*> runs, bool references) {
  std::erase_if(runs, [&](const Run* run) { return (run->variant == nullptr) != references; });
  return runs;
}

void work_off(const std::vector<const Run*>& backlog, std::size_t total, const char* things, Workers& workers,
              Results& results, const SweepOptions& options) {
  constexpr double kSecondsBetweenSyncs = 5;
  std::size_t done = total - backlog.size();
  ProgressBar bar(things, done, total);
  double synced_at = now();
  const auto receive = [&](const Run&, Record record) {
    results.journal.append(std::move(record));
    ++done;
  };
  workers.perform_all(backlog, receive, [&] {
    if (now() - synced_at > kSecondsBetweenSyncs) {
      results.journal.sync();
      synced_at = now();
    }
    if (results.is_stale(options.shard.count)) {
      bar.clear();
      results.publish();
    }
    bar.show(done);
    return !*options.stop;
  });
}

}  // namespace

std::string describe_work(const std::vector<const Run*>& work, const std::vector<const Run*>& backlog) {
  const std::vector<const Run*> runs = of_one_kind(work, false);
  std::unordered_set<std::size_t> instances;
  for (const Run* run : runs) instances.insert(run->instance);
  const std::size_t references = of_one_kind(backlog, true).size();
  const std::size_t missing = backlog.size() - references;
  return fmt::format("{} on {}: {} done, {} to do{}", io::counted(runs.size(), "run"),
                     io::counted(instances.size(), "instance"), runs.size() - missing, missing,
                     references > 0 ? ", and " + io::counted(references, "reference") + " to find" : "");
}

std::vector<const Run*> begin_sweep(const Plan& plan, const std::vector<const Run*>& work, Results& results,
                                    const SweepOptions& options) {
  results.journal.refresh();
  results.save_table_rows();
  options.store_plan();
  std::vector<const Run*> backlog = backlog_of(work, plan.experiment(), results.journal, options.retry);
  fmt::print(stderr, "{}: {}\n", io::printable(plan.experiment().name), describe_work(work, backlog));
  std::erase_if(backlog, [&](const Run* run) { return !options.can_do(*run); });
  if (backlog.empty()) return backlog;
  reopen(backlog, results.journal);
  results.publish();
  return backlog;
}

Standing sweep(const Plan& plan, Results& results, const SweepOptions& options) {
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file sizes is then an error like a full disk
  const std::vector<const Run*> work = part_of(shuffled_work(plan), options.shard);
  if (options.shard.count == 1) {
    results.folder.claim();
  } else if (!work.empty()) {
    results.folder.claim(work.front()->key, work.back()->key);
  }
  const std::vector<const Run*> backlog = begin_sweep(plan, work, results, options);
  if (!backlog.empty()) {
    Workers workers(plan.experiment(), std::min(options.jobs, backlog.size()),
                    results.folder.location() / "traces");
    // References first, so that the ratios of a partial sweep are final.
    for (const bool references : {true, false}) {
      work_off(of_one_kind(backlog, references), of_one_kind(work, references).size(),
               references ? "references" : "runs", workers, results, options);
    }
  }
  return results.publish();
}

}  // namespace nukc::harness
