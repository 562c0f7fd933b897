#include "util/system.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include "util/numbers.hpp"

namespace nukc::test {
namespace {

#if defined(__linux__) && !defined(NUKC_PORTABLE)

double limit_under(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "nukc-groups-" + std::to_string(getpid());
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << content;
  }
  const double limit = control_group_limit(root);
  std::filesystem::remove_all(root);
  return limit;
}

TEST(ControlGroup, Version2HasTheTightestLimitOnTheWayUp) {
  EXPECT_EQ(limit_under({{"proc/self/cgroup", "0::/job/step\n"},
                         {"sys/fs/cgroup/job/memory.max", "500\n"},
                         {"sys/fs/cgroup/job/step/memory.max", "max\n"}}),
            500);
}

TEST(ControlGroup, Version1CountsAloneAndBesideVersion2) {
  for (const char* groups :
       {"5:cpu,cpuacct:/other\n4:memory:/slurm/job:7\n", "4:hugetlb,memory:/slurm/job:7\n0::/\n"}) {
    EXPECT_EQ(limit_under({{"proc/self/cgroup", groups},
                           {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                           {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"},
                           {"sys/fs/cgroup/memory/slurm/job:7/memory.limit_in_bytes", "700\n"}}),
              700);
  }
}

TEST(ControlGroup, AContainerShowsItsOwnGroupAtTheTop) {
  EXPECT_EQ(limit_under({{"proc/self/cgroup", "4:memory:/docker/abc\n"},
                         {"sys/fs/cgroup/memory/memory.limit_in_bytes", "300\n"}}),
            300);
}

TEST(ControlGroup, NoGroupIsNoLimit) { EXPECT_EQ(limit_under({}), kInfinity); }

#endif

TEST(System, HasSomeMemoryLeft) { EXPECT_GT(available_bytes(), 1e6); }

}  // namespace
}  // namespace nukc::test
