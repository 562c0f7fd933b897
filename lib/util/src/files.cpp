#include "util/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <random>
#include <system_error>
#include <thread>

#include "util/limits.hpp"
#include "util/memory.hpp"
#include "util/system.hpp"

namespace nukc::io {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDraftPrefix = ".nukc-";
constexpr std::string_view kDraftSuffix = ".tmp";

[[noreturn]] void fail_on_file(std::string_view verb, const fs::path& path, int code = errno) {
  const std::string message =
      fmt::format("cannot {} {}: {}", verb, path.string(), std::generic_category().message(code));
  if (code == ESTALE) throw StaleFile(message);
  throw InputError(message);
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

std::string read_once(const fs::path& path) {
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

void check_writable_once(const fs::path& path) {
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

/// Writes a draft beside the file, and renames it. `old` describes the file, if it exists.
void replace_once(const fs::path& path, std::string_view content, const struct stat* old) {
  // Process numbers repeat among the machines that share a file system, so the name is random.
  std::random_device random;
  const fs::path target = link_target(path);
  const fs::path draft =
      target.parent_path() / fmt::format("{}{:08x}{:08x}{}", kDraftPrefix, random(), random(), kDraftSuffix);
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.number < 0) fail_on_file("write", path);
  if (old != nullptr) ::fchmod(file.number, old->st_mode & 07777);
  if (!write_fully(file.number, content) || !flush_to_disk(file.number) ||
      ::rename(draft.c_str(), target.c_str()) != 0) {
    // The draft is gone if this process was suspended for so long that another took it for abandoned.
    const int code = errno == ENOENT ? ESTALE : errno;
    ::unlink(draft.c_str());
    fail_on_file("write", path, code);
  }
}

}  // namespace

std::string read_file(const fs::path& path) {
  if (path == "-") return read_once(path);  // it cannot be opened anew
  std::string bytes;
  retry_if_stale([&] { bytes = read_once(path); });
  return bytes;
}

void check_writable(const fs::path& path) {
  retry_if_stale([&] { check_writable_once(path); });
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
  retry_if_stale([&] { replace_once(path, content, exists ? &old : nullptr); });
}

void remove_abandoned_drafts(const fs::path& folder) {
  // No lock can vouch for a draft, since locks may be missing or hold on one machine alone. This is far more
  // than a write takes, and than the clocks of a cluster differ.
  constexpr std::chrono::hours kAbandonedAfter{1};
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (!name.starts_with(kDraftPrefix) || !name.ends_with(kDraftSuffix)) continue;
    std::error_code gone;
    const fs::file_time_type written = entry->last_write_time(gone);
    if (!gone && written < fs::file_time_type::clock::now() - kAbandonedAfter) {
      fs::remove(entry->path(), gone);
    }
  }
}

void retry_if_stale(const std::function<void()>& work) {
  // A new look-up of the path nearly always helps at once. The pauses double, to 1.3 s in all, for a file
  // that many machines are replacing.
  constexpr int kMostAttempts = 8;
  constexpr std::chrono::milliseconds kFirstPause{10};
  auto pause = kFirstPause;
  for (int attempt = 1;; ++attempt, pause *= 2) {
    try {
      return work();
    } catch (const StaleFile& error) {
      if (attempt == kMostAttempts) throw InputError(error.what());
    }
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace nukc::io
