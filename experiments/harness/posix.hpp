// The few system calls that the harness uses everywhere, with errors as InputError.
#pragma once

#include <cerrno>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nukc::harness {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  void close();

 private:
  int number_;
};

struct Pipe {
  Pipe();
  Descriptor reader;
  Descriptor writer;
};

/// Throws "cannot ACTION: CAUSE", for ESTALE as an io::StaleFile.
[[noreturn]] void fail_to(std::string_view action, int code = errno);

/// Programs that this one starts do not inherit the descriptor.
Descriptor open_file(const std::string& path, int flags);

/// Appends one block to `bytes`; false at the end, or if nothing has arrived on a descriptor that does not
/// block.
bool read_some(int descriptor, std::string& bytes, std::string_view name);

void write_all(int descriptor, std::string_view bytes, std::string_view name);

/// Removes and returns the first line of `bytes`, which must hold a line end.
std::string take_line(std::string& bytes);

/// Becomes the program, which is looked up in PATH, or exits with 127 and the reason on standard error.
[[noreturn]] void become_program(std::vector<std::string> arguments);

/// Seconds on a clock that only goes forward.
double now();

}  // namespace nukc::harness
