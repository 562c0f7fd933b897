// The time that a child process has had, without the time for which it or its watcher was suspended.
#pragma once

#include <sys/types.h>

#include <csignal>

namespace nukc::harness {

/// There are three signs of a suspension. The kernel reports a child that stops, this process gets SIGCONT
/// after it was stopped itself, and a frozen control group, which sends no signal, leaves a gap between
/// ticks.
class RunClock {
 public:
  /// Starts at 0, and blocks SIGCONT for as long as it lives.
  RunClock();
  ~RunClock();
  RunClock(const RunClock&) = delete;
  RunClock& operator=(const RunClock&) = delete;

  /// To be called many times a second. True if a suspension has come to its end since the last call.
  bool tick(pid_t child);

  /// As of the last tick.
  [[nodiscard]] double seconds() const { return seconds_; }
  void restart() { seconds_ = 0; }

 private:
  /// Whether the child was stopped at any time since the last call.
  bool follow(pid_t child);

  sigset_t continue_signal_{};
  double ticked_at_ = 0;
  double seconds_ = 0;
  bool is_stopped_ = false;
};

}  // namespace nukc::harness
