#include "harness/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "harness/posix.hpp"

namespace nukc::harness {
namespace {

std::string rough_duration(double seconds) {
  const auto whole = static_cast<long>(std::ceil(seconds));
  const long minutes = whole / 60;
  const long hours = minutes / 60;
  if (minutes == 0) return fmt::format("{} s", whole);
  if (hours == 0) return fmt::format("{} min {} s", minutes, whole % 60);
  return hours < 24 ? fmt::format("{} h {} min", hours, minutes % 60)
                    : fmt::format("{} d {} h", hours / 24, hours % 24);
}

}  // namespace

ProgressBar::ProgressBar(std::string things, std::size_t done, std::size_t total)
    : things_(std::move(things)),
      done_before_(done),
      total_(total),
      is_terminal_(::isatty(STDERR_FILENO) != 0),
      start_(now()) {}

void ProgressBar::show(std::size_t done) {
  constexpr double kSecondsPerFrame = 0.1;
  constexpr std::size_t kWidth = 24;
  if (!is_terminal_ || total_ == 0 || now() - last_shown_ < kSecondsPerFrame) return;
  last_shown_ = now();
  done = std::min(done, total_);
  // The order is shuffled, so the runs so far are a fair sample of the rest.
  std::string left;
  if (done > done_before_) {
    const double each = (last_shown_ - start_) / static_cast<double>(done - done_before_);
    left = fmt::format(", {} left", rough_duration(each * static_cast<double>(total_ - done)));
  }
  const std::string bar(kWidth * done / total_, '#');
  std::fputs(fmt::format("\r[{:<{}}] {}/{} {}{}\x1b[K", bar, kWidth, done, total_, things_, left).c_str(),
             stderr);
}

void ProgressBar::clear() {
  if (std::exchange(last_shown_, 0) > 0) std::fputs("\r\x1b[K", stderr);
}

}  // namespace nukc::harness
