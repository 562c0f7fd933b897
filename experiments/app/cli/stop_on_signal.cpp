#include "cli/stop_on_signal.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace nukc::cli {
namespace {

std::atomic<bool> stop_was_signaled = false;

void handle_stop_signals(void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

void on_stop_signal(int number) {
  // `timeout` sends its signal twice at once, to the process and to its group.
  constexpr std::int64_t kEchoMilliseconds = 100;
  static std::atomic<std::int64_t> first = 0;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t earlier = 0;
  stop_was_signaled = true;
  if (first.compare_exchange_strong(earlier, now) || now - earlier < kEchoMilliseconds) return;
  handle_stop_signals(SIG_DFL);
  std::raise(number);
}

}  // namespace

StopOnSignal::StopOnSignal() { handle_stop_signals(on_stop_signal); }
StopOnSignal::~StopOnSignal() { handle_stop_signals(SIG_DFL); }

const std::atomic<bool>* StopOnSignal::flag() { return &stop_was_signaled; }

}  // namespace nukc::cli
