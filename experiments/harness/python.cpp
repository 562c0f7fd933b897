#include "harness/python.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "nukc/error.hpp"

namespace nukc::harness {
namespace {

constexpr const char* kSystemPython = "/usr/bin/python3";

// `python -c` would search the current folder first, where a user's random.py could stand in for Python's.
// The syntax is that of any Python, so that an old one gets as far as the message.
constexpr const char* kPythonBootstrap =
    "import sys\n"
    "sys.path[:] = [sys.argv.pop(1), *filter(None, sys.path)]\n"
    "try:\n"
    "    from {} import main\n"
    "except ImportError as error:\n"
    "    sys.stderr.write('nukc: %s: %s; {}\\n' % (sys.executable, error))\n"
    "    sys.exit(2)\n"
    "sys.exit(main(sys.argv[1:]))\n";

/// Debian's Python packages belong to the system's Python, which need not be the first on the path.
std::string python_program() {
  const std::string chosen = chosen_python();
  if (chosen.empty()) return access(kSystemPython, X_OK) == 0 ? kSystemPython : "python3";
  // A function starts in another folder.
  return std::filesystem::path(chosen).has_parent_path() ? std::filesystem::absolute(chosen).string()
                                                         : chosen;
}

}  // namespace

std::string chosen_python() {
  const char* chosen = std::getenv("NUKC_PYTHON");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return chosen != nullptr ? chosen : "";
}

std::filesystem::path python_package_folder() {
  std::error_code error;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) throw InputError(fmt::format("cannot find the program's own folder: {}", error.message()));
  return program.parent_path().parent_path() / "share/nukc/python";
}

std::vector<std::string> python_command(std::string_view module, std::string_view advice) {
  return {python_program(), "-B", "-c", fmt::format(kPythonBootstrap, module, advice),
          python_package_folder().string()};
}

}  // namespace nukc::harness
