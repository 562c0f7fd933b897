#include "harness/slurm/waiting.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <set>

#include "harness/progress.hpp"
#include "nukc/error.hpp"

namespace nukc::harness::slurm {
namespace {

/// A timer whose pauses double.
class Backoff {
 public:
  Backoff(double first_seconds, double longest_seconds) : first_(first_seconds), longest_(longest_seconds) {}

  [[nodiscard]] bool is_due() const { return now() - since_ >= pause_; }

  void pause_longer() {
    since_ = now();
    pause_ = std::min(longest_, 2 * pause_);
  }

  void start_over() { *this = Backoff(first_, longest_); }

 private:
  double first_;
  double longest_;
  double pause_ = first_;
  double since_ = now();
};

/// A job takes a second or so to leave the queue. The manual of squeue asks programs to keep their calls to
/// the least, and a minute's delay is little to a sweep that has taken minutes.
constexpr double kFirstQueuePauseSeconds = 1;
constexpr double kLongestQueuePauseSeconds = 60;

/// A look at the journal opens a file for each task, on a file server that is shared too.
constexpr double kFirstJournalPauseSeconds = 0.25;
constexpr double kLongestJournalPauseSeconds = 15;

/// How soon Ctrl-C is noticed.
constexpr int kNapMilliseconds = 100;

}  // namespace

void wait_for(const BatchJob& job, const std::string& name, const Plan& plan, Results& results,
              const std::atomic<bool>& stop) {
  const auto count_done = [&] {
    results.journal.refresh();
    return std::ranges::count_if(plan.runs(), [&](const Run& run) { return results.journal.find(run.key); });
  };
  ProgressBar bar("runs", count_done(), plan.runs().size());
  std::set<std::string> warned;
  // False if `call` fails, which is said once for each kind of call until that works again.
  const auto try_to = [&](const auto& call, const std::string& consequence) {
    try {
      call();
      warned.erase(consequence);
      return true;
    } catch (const InputError& error) {
      bar.clear();
      if (warned.insert(consequence).second) {
        fmt::print(stderr, "warning: {}; {}\n", error.what(), consequence);
      }
      return false;
    }
  };
  const auto try_to_cancel = [&] {
    return try_to([&] { cancel(job); },
                  fmt::format("trying again; a second Ctrl-C leaves job {} in the queue", job.shown()));
  };

  Backoff queue(kFirstQueuePauseSeconds, kLongestQueuePauseSeconds);
  Backoff journal(kFirstJournalPauseSeconds, kLongestJournalPauseSeconds);
  bool is_stopping = false;
  bool must_cancel = false;
  bool has_all = false;
  for (bool is_queued = true; is_queued; ::poll(nullptr, 0, kNapMilliseconds)) {
    if (stop && !std::exchange(is_stopping, true)) {
      must_cancel = !try_to_cancel();
      queue.start_over();
    }
    if (journal.is_due()) {
      if (results.is_stale(1)) {
        bar.clear();
        results.publish();
      }
      bar.show(count_done());
      // The job is about to end.
      if (results.has_all_of(plan) && !std::exchange(has_all, true)) queue.start_over();
      journal.pause_longer();
    }
    if (queue.is_due()) {
      try_to([&] { is_queued = queued_job(name, job.cluster).has_value(); }, "still waiting");
      if (is_queued && must_cancel) must_cancel = !try_to_cancel();
      queue.pause_longer();
    }
  }
}

}  // namespace nukc::harness::slurm
