// One piece of work in a process of its own, under hard limits. When it is over, nothing that it started is
// left.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "harness/posix.hpp"
#include "util/numbers.hpp"

namespace nukc::harness {

/// The caller's say while the work goes on.
struct Oversight {
  /// Asked every 10 ms whether the result is no longer wanted.
  std::function<bool()> abandoned = [] { return false; };

  /// Called when the work goes on after a suspension. If it throws, the work is ended.
  std::function<void()> on_resume = [] {};
};

struct Confinement {
  /// The time of a suspension does not count.
  double seconds = kInfinity;

  /// If set, the first line of output starts the clock anew with this limit.
  std::optional<double> seconds_after_first_line;

  /// For all of its processes together; looked at every 10 ms, and once more at the end.
  double memory_mb = kInfinity;

  Oversight oversight;
};

struct Ending {
  enum class Cause { exited, signaled, out_of_time, out_of_memory, killed_for_memory, too_much_output };

  Cause cause = Cause::exited;
  int code = 0;  ///< the exit code or the signal
  std::string output;
  std::string errors;  ///< the end of standard error
  double seconds = 0;  ///< since the clock last started
  double cpu_seconds = 0;
  double peak_memory_mb = 0;

  [[nodiscard]] bool succeeded() const { return cause == Cause::exited && code == 0; }
};

struct Abandoned : std::exception {};

/// Forks, and calls `work` there for an exit code. The caller must have no other threads.
/// Throws Abandoned, or InputError if the system has no room for a process.
Ending isolate(const std::function<int()>& work, const Confinement& confinement);

class Ward;

/// The same for a process that answers each line on its standard input with a line.
class Resident {
 public:
  explicit Resident(const std::function<int()>& work);
  Resident(const Resident&) = delete;
  Resident& operator=(const Resident&) = delete;
  ~Resident();

  /// Sends a short request, and waits for a line of output or the end of the process. Throws as isolate()
  /// does.
  Ending ask(std::string_view request, const Confinement& confinement);

  /// False once a request has gone unanswered.
  [[nodiscard]] bool awaits_request() const { return awaits_request_; }

 private:
  Pipe requests_;  ///< its reader stays open here, so that no write raises SIGPIPE
  std::unique_ptr<Ward> ward_;
  bool awaits_request_ = true;
};

/// User and system time of this process.
double own_cpu_seconds();

}  // namespace nukc::harness
