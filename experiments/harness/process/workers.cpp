#include "harness/process/workers.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "generators/families.hpp"
#include "harness/process/descendants.hpp"
#include "harness/process/job.hpp"
#include "harness/store/environment.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// Begins an answer that is no record, but the reason why the sweep cannot go on.
constexpr char kTroubleMark = '!';

/// A worker starts with LD_BIND_NOW set to this. Otherwise each of its forks would look up anew the functions
/// that the shared libraries call. It must not reach external programs.
constexpr std::string_view kOwnBinding = "nukc";

/// A peer that is gone shows when its socket is read, so a failure needs no word here.
void send_line(int socket, std::string_view line) {
  while (!line.empty()) {
    const ssize_t count = ::send(socket, line.data(), line.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return;
    if (count > 0) line.remove_prefix(count);
  }
}

}  // namespace

void serve_as_worker(const std::atomic<bool>& stop) {
  if (const char* value = std::getenv("LD_BIND_NOW"); value != nullptr && value == kOwnBinding) {
    ::unsetenv("LD_BIND_NOW");
  }
  ::prctl(PR_SET_NAME, "nukc");
  // Built once here, and not inside each run's time.
  algorithms();
  families();
  const auto abandoned = [&] {
    pollfd socket{STDIN_FILENO, POLLRDHUP};
    return stop || ::poll(&socket, 1, 0) > 0;
  };
  for (std::string received; !stop && read_some(STDIN_FILENO, received, "a job");) {
    if (!received.ends_with('\n')) continue;
    try {
      send_line(STDIN_FILENO, to_line(perform(job_from(take_line(received)), abandoned)));
    } catch (const Abandoned&) {
      return;
    } catch (const InputError& error) {
      send_line(STDIN_FILENO, kTroubleMark + io::printable(error.what()) + "\n");
    }
  }
}

void Workers::Worker::start() {
  int ends[2];
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) fail_to("start a worker");
  socket = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  posix_spawn_file_actions_t files;
  ::posix_spawn_file_actions_init(&files);
  ::posix_spawn_file_actions_adddup2(&files, far_end.get(), STDIN_FILENO);
  ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::string name = "nukc";
  std::string command = kWorkerCommand;
  char* const arguments[] = {name.data(), command.data(), nullptr};
  std::string binding = fmt::format("LD_BIND_NOW={}", kOwnBinding);
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) variables.push_back(*variable);
  if (std::getenv("LD_BIND_NOW") == nullptr) variables.push_back(binding.data());
  variables.push_back(nullptr);
  const int error = ::posix_spawn(&id, kOwnProgram, &files, &attributes, arguments, variables.data());
  ::posix_spawn_file_actions_destroy(&files);
  ::posix_spawnattr_destroy(&attributes);
  if (error != 0) fail_to("start a worker", error);
}

void Workers::Worker::dismiss() {
  socket.close();
  received.clear();
  if (id > 0) ::waitpid(std::exchange(id, 0), nullptr, 0);
}

Workers::Workers(const Experiment& experiment, std::size_t count, std::filesystem::path traces)
    : experiment_(experiment), traces_(std::move(traces)), strangers_(own_children()), workers_(count) {
  adopt_orphans();  // those of a worker that is killed
}

void Workers::assign(Worker& worker, const Run& run) {
  if (!worker.socket.is_open()) worker.start();
  worker.run = &run;
  send_line(worker.socket.get(), job_line(experiment_, run, traces_));
}

void Workers::listen(Worker& worker, const Receiver& receive) {
  constexpr int kMostLosses = 3;
  const Run& run = *worker.run;
  Record record{.outcome = Outcome::crashed, .message = "its worker process was killed each time"};
  if (read_some(worker.socket.get(), worker.received, "from a worker")) {
    if (!worker.received.ends_with('\n')) return;
    const std::string line = take_line(worker.received);
    if (line.starts_with(kTroubleMark)) throw InputError(line.substr(1));
    record = record_from(line);
  } else {
    worker.dismiss();
    std::vector<pid_t> spared = strangers_;
    for (const Worker& other : workers_) spared.push_back(other.id);
    end_descendants(spared);
    if (++worker.losses < kMostLosses) return assign(worker, run);
  }
  worker.run = nullptr;
  worker.losses = 0;
  record.key = run.key;
  receive(run, std::move(record));
}

void Workers::perform_all(const std::vector<const Run*>& runs, const Receiver& receive,
                          const std::function<bool()>& go_on) {
  constexpr int kWaitMilliseconds = 200;
  std::vector<pollfd> events(workers_.size());
  for (auto next = runs.begin(); go_on();) {
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      Worker& worker = workers_[i];
      if (worker.run == nullptr && next != runs.end()) assign(worker, **next++);
      events[i] = {worker.run != nullptr ? worker.socket.get() : -1, POLLIN};
    }
    if (std::ranges::all_of(workers_, [](const Worker& worker) { return worker.run == nullptr; })) return;
    ::poll(events.data(), events.size(), kWaitMilliseconds);
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      if (events[i].revents != 0) listen(workers_[i], receive);
    }
  }
}

}  // namespace nukc::harness
