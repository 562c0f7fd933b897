// The processes between a sweep and its runs. A worker is a fresh copy of this program, so a run forked from
// it costs little and its peak memory owes nothing to the size of the sweep. It has its own process group,
// and lives as long as its socket: however the sweep ends, the worker is left to kill its run.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <filesystem>
#include <functional>
#include <vector>

#include "harness/plan/plan.hpp"
#include "harness/posix.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

/// The word after `nukc` that makes it a worker.
inline constexpr const char* kWorkerCommand = "worker";

/// Does the jobs that arrive on standard input, a socket, until that is closed or `stop` is set.
void serve_as_worker(const std::atomic<bool>& stop);

class Workers {
 public:
  /// `traces` is the folder for the runs that ask for a trace; with none they write none.
  Workers(const Experiment& experiment, std::size_t count, std::filesystem::path traces = {});

  using Receiver = std::function<void(const Run&, Record)>;

  /// Does `runs` in their order, and hands over each record as it comes. `go_on` is called at least five
  /// times a second, and can end it early. Throws InputError.
  void perform_all(const std::vector<const Run*>& runs, const Receiver& receive,
                   const std::function<bool()>& go_on);

 private:
  struct Worker {
    Worker() = default;
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker() { dismiss(); }

    void start();
    void dismiss();

    pid_t id = 0;
    Descriptor socket;
    std::string received;
    const Run* run = nullptr;
    int losses = 0;  ///< of workers on this run
  };

  void assign(Worker& worker, const Run& run);
  void listen(Worker& worker, const Receiver& receive);

  const Experiment& experiment_;
  std::filesystem::path traces_;
  std::vector<pid_t> strangers_;
  std::vector<Worker> workers_;
};

}  // namespace nukc::harness
