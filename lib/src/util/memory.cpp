#include "util/memory.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "util/numbers.hpp"

namespace nukc {
namespace {

/// The tightest limit on this process's control group and those above it (version 2).
double control_group_limit() {
  std::string group;
  for (std::ifstream groups("/proc/self/cgroup"); std::getline(groups, group) && !group.starts_with("0::");) {
  }
  double least = kInfinity;
  for (group.erase(0, 3);; group.erase(group.rfind('/'))) {
    double limit = 0;
    if (std::ifstream("/sys/fs/cgroup" + group + "/memory.max") >> limit) least = std::min(least, limit);
    if (group.find('/') == std::string::npos) return least;
  }
}

}  // namespace

double available_bytes() {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double mapped_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  const double physical = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  double available = std::min(physical, control_group_limit()) - page * resident_pages;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      available = std::min(available, static_cast<double>(limit.rlim_cur) - page * mapped_pages);
    }
  }
  return std::max(0.0, available);
}

void require_memory(double bytes, const char* purpose) {
  constexpr double kNotWorthAsking = 16e6;
  if (bytes < kNotWorthAsking) return;
  const double available = available_bytes();
  if (bytes > available) {
    throw TooLarge(fmt::format("{} would take about {:.0f} MB of memory, and {:.0f} MB are left", purpose,
                               bytes / 1e6, available / 1e6));
  }
}

void prefer_huge_pages(void* memory, std::size_t bytes) {
  constexpr std::size_t kHugePage = 2 << 20;
  if (std::align(kHugePage, kHugePage, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % kHugePage, MADV_HUGEPAGE);
  }
}

}  // namespace nukc
