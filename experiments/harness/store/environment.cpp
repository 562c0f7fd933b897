#include "harness/store/environment.hpp"

#include <fmt/format.h>
#include <glpk.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <boost/version.hpp>
#include <fstream>

#include "build_info.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name") || line.starts_with("CPU part") || line.starts_with("cpu\t")) {
      return std::string(io::trim(std::string_view(line).substr(line.find(':') + 1)));
    }
  }
  return "unknown";
}

TextMap library_versions() {
  const auto dotted = [](int number, int major) {
    return fmt::format("{}.{}.{}", number / major, number % major / 100, number % 100);
  };
  TextMap versions{
      {"GLPK", glp_version()}, {"Boost", dotted(BOOST_VERSION, 100000)}, {"fmt", dotted(FMT_VERSION, 10000)}};
#ifdef _CS_GNU_LIBC_VERSION
  char name[64] = {};
  ::confstr(_CS_GNU_LIBC_VERSION, name, sizeof name);
  versions["libc"] = name;
#endif
  return versions;
}

Environment describe_environment() {
  constexpr std::size_t kIdDigits = 8;
  utsname system{};
  ::uname(&system);
  const std::string build = to_hex(digest_of_file(kOwnProgram));
  const auto described = [&](const std::string& id) {
    return JsonObject()
        .text("id", id)
        .text("build", build)
        .text("version", kBuildVersion)
        .text("revision", build_revision())
        .text("compiler", kBuildCompiler)
        .text("flags", io::trim(kBuildFlags))
        .text_map("libraries", library_versions())
        .text("cpu", processor_name())
        .number("cores", ::sysconf(_SC_NPROCESSORS_ONLN))
        .text("system", fmt::format("{} {} {}", system.sysname, system.release, system.machine))
        .str();
  };
  const std::string id = to_hex(digest_of(described(""))).substr(0, kIdDigits);
  return {id, build, described(id)};
}

}  // namespace

const Environment& this_environment() {
  static const Environment environment = describe_environment();
  return environment;
}

}  // namespace nukc::harness
