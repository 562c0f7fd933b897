// Ctrl-C that keeps the best result so far.
#pragma once

#include <atomic>

namespace nukc::cli {

/// While it lives, the first SIGINT or SIGTERM sets the flag, and the next one ends the program.
class StopOnSignal {
 public:
  StopOnSignal();
  ~StopOnSignal();
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;

  static const std::atomic<bool>* flag();
};

}  // namespace nukc::cli
