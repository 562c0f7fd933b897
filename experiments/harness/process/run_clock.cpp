#include "harness/process/run_clock.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <utility>

#include "harness/posix.hpp"

namespace nukc::harness {

RunClock::RunClock() {
  sigemptyset(&continue_signal_);
  sigaddset(&continue_signal_, SIGCONT);
  ::sigprocmask(SIG_BLOCK, &continue_signal_, nullptr);
  ticked_at_ = now();
}

RunClock::~RunClock() { ::sigprocmask(SIG_UNBLOCK, &continue_signal_, nullptr); }

bool RunClock::follow(pid_t child) {
  siginfo_t change{};
  // It fails once the child has been reaped.
  if (::waitid(P_PID, child, &change, WSTOPPED | WCONTINUED | WNOHANG) != 0) {
    return std::exchange(is_stopped_, false);
  }
  if (change.si_pid == 0) return is_stopped_;
  if (change.si_code == CLD_CONTINUED) {
    is_stopped_ = false;
    return true;
  }
  // A program that stops because it wants the terminal hangs by its own fault, and nobody will continue it.
  is_stopped_ = change.si_status != SIGTTIN && change.si_status != SIGTTOU;
  if (is_stopped_) fmt::print(stderr, "warning: process {} is stopped; waiting until it continues\n", child);
  return is_stopped_;
}

bool RunClock::tick(pid_t child) {
  // Well above what a busy machine or a CPU quota delays a tick by, and below the second that a run is given
  // beyond its limit.
  constexpr double kLongestGapSeconds = 0.5;
  const double previous = std::exchange(ticked_at_, now());
  const double gap = ticked_at_ - previous;
  const timespec no_wait{};
  const bool watcher_was_stopped = ::sigtimedwait(&continue_signal_, nullptr, &no_wait) == SIGCONT;
  const bool child_was_stopped = follow(child);
  if (watcher_was_stopped || child_was_stopped || gap > kLongestGapSeconds) return !is_stopped_;
  seconds_ += gap;
  return false;
}

}  // namespace nukc::harness
