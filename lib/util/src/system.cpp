#include "util/system.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <memory>
#include <string>

#include "util/numbers.hpp"

namespace nukc {
namespace {

struct MemoryInUse {
  double mapped = 0;
  double resident = 0;
};

double page_bytes() { return static_cast<double>(sysconf(_SC_PAGESIZE)); }

}  // namespace

#if defined(__linux__) && !defined(NUKC_PORTABLE)

namespace {

MemoryInUse memory_in_use() {
  MemoryInUse pages;
  std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident;
  return {pages.mapped * page_bytes(), pages.resident * page_bytes()};
}

/// A container may show its own group as the top one, and none of the folders on the way.
double least_on_the_way_up(const std::string& mount, std::string group, const char* file) {
  double least = kInfinity;
  for (;; group.erase(group.rfind('/'))) {
    double limit = 0;
    if (std::ifstream(mount + group + file) >> limit) least = std::min(least, limit);
    if (group.find('/') == std::string::npos) return least;
  }
}

}  // namespace

double control_group_limit(const std::filesystem::path& root) {
  const std::string mounts = root / "sys/fs/cgroup";
  double least = kInfinity;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line reads NUMBER:CONTROLLERS:GROUP, where version 2 names no controllers.
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (controllers.empty()) {
      least = std::min(least, least_on_the_way_up(mounts, group, "/memory.max"));
    } else if ((',' + controllers + ',').find(",memory,") != std::string::npos) {
      least = std::min(least, least_on_the_way_up(mounts + "/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = 2 << 20;
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
}

bool flush_to_disk(int descriptor) { return fdatasync(descriptor) == 0; }

#else

namespace {

MemoryInUse memory_in_use() { return {}; }

}  // namespace

double control_group_limit(const std::filesystem::path& /*root*/) { return kInfinity; }

void prefer_huge_pages(void* /*memory*/, std::size_t /*bytes*/) {}

bool flush_to_disk(int descriptor) { return fsync(descriptor) == 0; }

#endif

double available_bytes() {
  double total = control_group_limit();
#ifdef _SC_PHYS_PAGES
  total = std::min(total, page_bytes() * static_cast<double>(sysconf(_SC_PHYS_PAGES)));
#endif
  const MemoryInUse used = memory_in_use();
  double available = total - used.resident;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      available = std::min(available, static_cast<double>(limit.rlim_cur) - used.mapped);
    }
  }
  return std::max(0.0, available);
}

}  // namespace nukc
