// A bar with the time left on standard error, if that is a terminal.
#pragma once

#include <cstddef>
#include <string>

namespace nukc::harness {

class ProgressBar {
 public:
  /// `done` of `total` things, such as "runs", are done already.
  ProgressBar(std::string things, std::size_t done, std::size_t total);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(std::size_t done);

  /// Makes room for other output.
  void clear();

 private:
  std::string things_;
  std::size_t done_before_;
  std::size_t total_;
  bool is_terminal_;
  double start_;
  double last_shown_ = 0;
};

}  // namespace nukc::harness
