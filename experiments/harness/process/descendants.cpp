#include "harness/process/descendants.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

#include "harness/plan/experiment.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// Calls `visit` with each numbered entry of a folder in /proc, which may vanish meanwhile.
template <class Visit>
void for_each_numbered(const std::string& folder, const Visit& visit) {
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    if (io::is_digit(entry->path().filename().native()[0])) visit(entry->path());
  }
}

void add_children(pid_t parent, std::vector<pid_t>& found) {
  static const bool kernel_lists_children = ::access("/proc/thread-self/children", R_OK) == 0;
  if (kernel_lists_children) {
    return for_each_numbered(fmt::format("/proc/{}/task", parent), [&](const std::filesystem::path& thread) {
      std::ifstream children(thread / "children");
      for (pid_t child = 0; children >> child;) found.push_back(child);
    });
  }
  for_each_numbered("/proc", [&](const std::filesystem::path& process) {
    std::string line;  // "PID (NAME) STATE PARENT ..."
    std::getline(std::ifstream(process / "stat"), line);
    char state = 0;
    pid_t its_parent = 0;
    std::istringstream(line.substr(line.rfind(')') + 1)) >> state >> its_parent;
    if (its_parent == parent) found.push_back(std::stoi(line));
  });
}

std::vector<pid_t> list_descendants() {
  std::vector<pid_t> found;
  add_children(::getpid(), found);
  for (std::size_t i = 0; i < found.size(); ++i) add_children(found[i], found);
  return found;
}

}  // namespace

void adopt_orphans() { ::prctl(PR_SET_CHILD_SUBREAPER, 1); }

double descendants_memory_mb() {
  // Pages from files are shared, so those of one process stand for all.
  double private_pages = 0;
  double file_pages = 0;
  for (const pid_t process : list_descendants()) {
    double mapped = 0;
    double resident = 0;
    double shared = 0;
    std::ifstream(fmt::format("/proc/{}/statm", process)) >> mapped >> resident >> shared;
    private_pages += resident - shared;
    file_pages = std::max(file_pages, shared);
  }
  return (private_pages + file_pages) * static_cast<double>(::sysconf(_SC_PAGESIZE)) / kMebibyte;
}

std::vector<pid_t> own_children() {
  std::vector<pid_t> children;
  siginfo_t ignored{};
  if (::waitid(P_ALL, 0, &ignored, WEXITED | WNOHANG | WNOWAIT) == 0) add_children(::getpid(), children);
  return children;
}

void end_descendants(const std::vector<pid_t>& spared) {
  // A generation at a time: the orphans of one are this process's children in the next round.
  for (bool found = true; found;) {
    std::vector<pid_t> children = own_children();
    std::erase_if(children, [&](pid_t child) { return std::ranges::count(spared, child) > 0; });
    for (const pid_t child : children) ::kill(child, SIGKILL);
    for (const pid_t child : children) ::waitpid(child, nullptr, 0);
    found = !children.empty();
  }
}

std::uint64_t kernel_memory_kills() {
  std::ifstream counters("/proc/vmstat");
  std::uint64_t count = 0;
  for (std::string name; counters >> name >> count;) {
    if (name == "oom_kill") return count;
  }
  return 0;
}

}  // namespace nukc::harness
