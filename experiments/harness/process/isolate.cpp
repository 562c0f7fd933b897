#include "harness/process/isolate.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "harness/posix.hpp"
#include "harness/process/descendants.hpp"
#include "harness/process/run_clock.hpp"

namespace nukc::harness {
namespace {

constexpr int kWatchMilliseconds = 10;
constexpr std::size_t kMostOutputBytes = 64 << 20;
constexpr std::size_t kKeptErrorBytes = 4096;

double cpu_seconds_in(const rusage& usage) {
  return static_cast<double>((usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1'000'000 +
                             usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) /
         1e6;
}

[[noreturn]] void live_as_child(const std::function<int()>& work, pid_t parent, int input, int output,
                                int errors) noexcept {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) ::_exit(1);
  ::setpgid(0, 0);  // so that a script's `kill 0` stays among its own
  for (const int number : {SIGINT, SIGTERM, SIGPIPE}) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{0, 0};  // a thousand crashes would fill the disk
  ::setrlimit(RLIMIT_CORE, &no_core);
  ::dup2(input >= 0 ? input : ::open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  ::dup2(output, STDOUT_FILENO);
  ::dup2(errors, STDERR_FILENO);
  ::_exit(work());
}

}  // namespace

/// A child process while it is watched.
class Ward {
 public:
  /// Without the descriptor `input` it has nothing to read.
  explicit Ward(const std::function<int()>& work, int input = -1) {
    adopt_orphans();
    std::signal(SIGCHLD, SIG_DFL);
    sigemptyset(&child_signal_);
    sigaddset(&child_signal_, SIGCHLD);
    signals_ = Descriptor(::signalfd(-1, &child_signal_, SFD_CLOEXEC | SFD_NONBLOCK));
    if (!signals_.is_open()) fail_to("watch a process");
    std::fflush(nullptr);
    const pid_t parent = ::getpid();
    id_ = ::fork();
    if (id_ < 0) fail_to("start a process");
    if (id_ == 0) live_as_child(work, parent, input, output_.writer.get(), errors_.writer.get());
    ::sigprocmask(SIG_BLOCK, &child_signal_, nullptr);
    for (const Pipe* pipe : {&output_, &errors_}) ::fcntl(pipe->reader.get(), F_SETFL, O_NONBLOCK);
  }

  Ward(const Ward&) = delete;
  Ward& operator=(const Ward&) = delete;

  ~Ward() {
    end_descendants(strangers_);
    ::sigprocmask(SIG_UNBLOCK, &child_signal_, nullptr);
  }

  [[nodiscard]] pid_t id() const { return id_; }

  /// Until there is output, a child ends, or it is time for the next look.
  void wait() const {
    pollfd events[] = {
        {output_.reader.get(), POLLIN}, {errors_.reader.get(), POLLIN}, {signals_.get(), POLLIN}};
    ::poll(events, std::size(events), kWatchMilliseconds);
    std::string ignored;
    if (events[2].revents != 0) read_some(signals_.get(), ignored, "signals");
  }

  /// False if there was nothing to read.
  bool read(Ending& ending) const {
    const bool had_output = read_some(output_.reader.get(), ending.output, "a run's output");
    const bool had_errors = read_some(errors_.reader.get(), ending.errors, "a run's output");
    if (ending.errors.size() > kKeptErrorBytes) {
      ending.errors.erase(0, ending.errors.size() - kKeptErrorBytes);
    }
    return had_output || had_errors;
  }

  /// Whether it has ended; if so, `ending` says how.
  bool reap(Ending& ending, int options = WNOHANG) const {
    int status = 0;
    rusage usage{};
    if (::wait4(id_, &status, options, &usage) != id_) return false;
    ending.cause = WIFSIGNALED(status) ? Ending::Cause::signaled : Ending::Cause::exited;
    ending.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    ending.cpu_seconds = cpu_seconds_in(usage);
    ending.peak_memory_mb = std::max(ending.peak_memory_mb, static_cast<double>(usage.ru_maxrss) / 1024);
    return true;
  }

  /// Ends what it has left behind, and reads the rest.
  void finish(Ending& ending) const {
    end_descendants(strangers_);
    while (read(ending)) {
    }
  }

  void kill(Ending& ending, Ending::Cause cause) const {
    ::kill(id_, SIGKILL);
    reap(ending, 0);
    ending.cause = cause;
  }

  [[nodiscard]] bool has_kernel_killed_since() const { return kernel_memory_kills() > earlier_memory_kills_; }

 private:
  std::uint64_t earlier_memory_kills_ = kernel_memory_kills();
  std::vector<pid_t> strangers_ = own_children();
  Pipe output_;
  Pipe errors_;
  sigset_t child_signal_{};
  Descriptor signals_;
  pid_t id_ = 0;
};

namespace {

/// A scheduler that ends a job signals all of its processes, in any order. That is no result of the run.
void wait_for_common_end(const Ending& ending, const Confinement& confinement) {
  constexpr int kLooks = 30;
  constexpr int kShellOffset = 128;
  const int number = ending.cause == Ending::Cause::signaled ? ending.code : ending.code - kShellOffset;
  const bool from_outside = number == SIGTERM || number == SIGKILL || number == SIGINT || number == SIGHUP;
  for (int look = 0; from_outside && look < kLooks && !confinement.oversight.abandoned(); ++look) {
    ::poll(nullptr, 0, kWatchMilliseconds);
  }
}

/// Until the process is over, or with `stops_at_line` until it has printed a line. False in that case.
bool watch(const Ward& ward, RunClock& clock, const Confinement& confinement, bool stops_at_line,
           Ending& ending) {
  using Cause = Ending::Cause;
  double last_look = now();
  double limit = confinement.seconds;
  bool awaits_line = stops_at_line || confinement.seconds_after_first_line.has_value();
  for (;; ward.wait()) {
    const bool has_ended = ward.reap(ending);
    if (clock.tick(ward.id())) confinement.oversight.on_resume();
    if (has_ended) break;
    ward.read(ending);
    if (awaits_line && ending.output.find('\n') != std::string::npos) {
      if (stops_at_line) return false;
      awaits_line = false;
      clock.restart();
      limit = *confinement.seconds_after_first_line;
    }
    if (now() - last_look < kWatchMilliseconds / 1e3) continue;
    last_look = now();
    if (confinement.oversight.abandoned()) throw Abandoned();
    ending.peak_memory_mb = std::max(ending.peak_memory_mb, descendants_memory_mb());
    const bool is_late = clock.seconds() > limit;
    const bool is_wordy = ending.output.size() > kMostOutputBytes;
    if (is_late || is_wordy || ending.peak_memory_mb > confinement.memory_mb) {
      ward.kill(ending, is_late    ? Cause::out_of_time
                        : is_wordy ? Cause::too_much_output
                                   : Cause::out_of_memory);
      break;
    }
  }
  ending.seconds = clock.seconds();
  ward.finish(ending);
  if (ending.cause == Cause::exited || ending.cause == Cause::signaled) {
    wait_for_common_end(ending, confinement);
  }
  if (confinement.oversight.abandoned()) throw Abandoned();
  if (ending.cause == Cause::signaled && ending.code == SIGKILL && ward.has_kernel_killed_since()) {
    ending.cause = Cause::killed_for_memory;
  }
  if (ending.peak_memory_mb > confinement.memory_mb) ending.cause = Cause::out_of_memory;
  return true;
}

}  // namespace

double own_cpu_seconds() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return cpu_seconds_in(usage);
}

Ending isolate(const std::function<int()>& work, const Confinement& confinement) {
  Ending ending;
  RunClock clock;
  watch(Ward(work), clock, confinement, false, ending);
  return ending;
}

Resident::Resident(const std::function<int()>& work)
    : ward_(std::make_unique<Ward>(work, requests_.reader.get())) {}

Resident::~Resident() = default;

Ending Resident::ask(std::string_view request, const Confinement& confinement) {
  awaits_request_ = false;
  write_all(requests_.writer.get(), request, "a request");
  Ending ending;
  RunClock clock;
  awaits_request_ = !watch(*ward_, clock, confinement, true, ending);
  return ending;
}

}  // namespace nukc::harness
