#pragma once

#include <cstdint>

namespace nukc {

/// This thread's effort so far, in steps of very roughly a nanosecond. Effort is shared out by this count and
/// not by the clock, so that a run repeats exactly, on any machine and with any number of threads.
inline thread_local std::uint64_t work_done = 0;

/// An amount of work, from now on, for the thread that makes it.
class WorkBudget {
 public:
  explicit WorkBudget(std::uint64_t amount) : start_(work_done), amount_(amount) {}

  [[nodiscard]] std::uint64_t used() const { return work_done - start_; }
  [[nodiscard]] bool spent() const { return used() >= amount_; }

 private:
  std::uint64_t start_;
  std::uint64_t amount_;
};

}  // namespace nukc
