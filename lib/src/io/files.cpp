#include "io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>

#include "io/limits.hpp"
#include "nukc/error.hpp"
#include "util/memory.hpp"

namespace nukc::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_on_file(std::string_view verb, const fs::path& path, int code = errno) {
  throw InputError(
      fmt::format("cannot {} {}: {}", verb, path.string(), std::generic_category().message(code)));
}

struct Descriptor {
  explicit Descriptor(int opened) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) ::close(number);
  }
  int number;
};

bool write_fully(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return true;
}

fs::path link_target(const fs::path& path) {
  std::error_code error;
  const fs::path target = fs::is_symlink(path, error) ? fs::weakly_canonical(path, error) : path;
  return target.empty() ? path : target;
}

/// The descriptor, if `file` is what standard output or standard error already writes to.
int standard_stream_of(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat status{};
    if (::fstat(stream, &status) == 0 && status.st_dev == file.st_dev && status.st_ino == file.st_ino) {
      return stream;
    }
  }
  return -1;
}

}  // namespace

std::string read_file(const fs::path& path) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (file.number < 0 || ::fstat(file.number, &status) != 0) fail_on_file("read", path);
  const auto check_size = [&](std::size_t size) {
    if (size > kMaxFileBytes) {
      throw InputError(
          fmt::format("{}: larger than the limit of {} GiB", path.string(), kMaxFileBytes >> 30));
    }
  };
  const std::size_t expected = S_ISREG(status.st_mode) ? status.st_size : 0;
  check_size(expected);

  constexpr std::size_t kSlack = 1 << 16;
  std::string bytes;
  bytes.reserve(expected + kSlack);
  prefer_huge_pages(bytes.data(), bytes.capacity());
  bytes.resize(expected + kSlack);
  std::size_t filled = 0;
  while (true) {
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled, kMaxFileBytes + kSlack));
    const ssize_t count = ::read(file.number, bytes.data() + filled, bytes.size() - filled);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail_on_file("read", path);
    filled += std::max<ssize_t>(count, 0);
    check_size(filled);
  }
  bytes.resize(filled);
  return bytes;
}

void check_writable(const fs::path& path) {
  if (path.empty()) throw InputError("cannot write a file with an empty name");
  struct stat status{};
  if (::stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) fail_on_file("write", path, EISDIR);
    if (::access(path.c_str(), W_OK) != 0) fail_on_file("write", path);
    if (!S_ISREG(status.st_mode)) return;
  }
  const fs::path folder = link_target(path).parent_path() / ".";
  if (::access(folder.c_str(), W_OK) != 0) fail_on_file("write", path);
}

void write_file(const fs::path& path, std::string_view content) {
  check_writable(path);
  struct stat old{};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (const int stream = exists ? standard_stream_of(old) : -1;
      stream >= 0 || (exists && !S_ISREG(old.st_mode))) {
    const Descriptor device(stream >= 0 ? ::dup(stream) : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.number < 0 || !write_fully(device.number, content)) fail_on_file("write", path);
    return;
  }

  // The process number alone is not unique on a file system that several machines share.
  static std::atomic<unsigned> serial = 0;
  const fs::path target = link_target(path);
  fs::path draft;
  Descriptor file(-1);
  do {
    draft = target.parent_path() / fmt::format(".nukc-{}-{}.tmp", ::getpid(), serial++);
    file.number = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (file.number < 0 && errno == EEXIST);
  if (file.number < 0) fail_on_file("write", path);
  if (exists) ::fchmod(file.number, old.st_mode & 07777);
  if (!write_fully(file.number, content) || ::fdatasync(file.number) != 0 ||
      ::rename(draft.c_str(), target.c_str()) != 0) {
    const int code = errno;
    ::unlink(draft.c_str());
    fail_on_file("write", path, code);
  }
}

}  // namespace nukc::io
