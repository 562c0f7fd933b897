#include "harness/posix.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <system_error>

#include "nukc/error.hpp"
#include "util/files.hpp"

namespace nukc::harness {

void Descriptor::close() {
  if (is_open()) ::close(std::exchange(number_, -1));
}

Pipe::Pipe() {
  int ends[2];
  if (::pipe2(ends, O_CLOEXEC) != 0) fail_to("make a pipe");
  reader = Descriptor(ends[0]);
  writer = Descriptor(ends[1]);
}

void fail_to(std::string_view action, int code) {
  const std::string message = fmt::format("cannot {}: {}", action, std::generic_category().message(code));
  if (code == ESTALE) throw io::StaleFile(message);
  throw InputError(message);
}

Descriptor open_file(const std::string& path, int flags) {
  Descriptor file(::open(path.c_str(), flags | O_CLOEXEC, 0666));
  if (const int code = errno; !file.is_open()) fail_to("open " + path, code);
  return file;
}

bool read_some(int descriptor, std::string& bytes, std::string_view name) {
  char block[1 << 16];
  ssize_t count = 0;
  while ((count = ::read(descriptor, block, sizeof block)) < 0) {
    const int code = errno;
    if (code == EAGAIN || code == ECONNRESET) return false;
    if (code != EINTR) fail_to(fmt::format("read {}", name), code);
  }
  bytes.append(block, count);
  return count > 0;
}

void write_all(int descriptor, std::string_view bytes, std::string_view name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    const int code = errno;
    if (count < 0 && code != EINTR) fail_to(fmt::format("write {}", name), code);
    if (count > 0) bytes.remove_prefix(count);
  }
}

std::string take_line(std::string& bytes) {
  std::string line = bytes.substr(0, bytes.find('\n'));
  bytes.erase(0, line.size() + 1);
  return line;
}

void become_program(std::vector<std::string> arguments) {
  constexpr int kCannotStart = 127;
  std::vector<char*> pointers(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) pointers[i] = arguments[i].data();
  ::execvp(pointers[0], pointers.data());
  const std::string cause = std::generic_category().message(errno);
  fmt::print(stderr, "cannot start {}: {}\n", arguments[0], cause);
  ::_exit(kCannotStart);
}

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace nukc::harness
