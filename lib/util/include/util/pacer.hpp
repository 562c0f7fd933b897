#pragma once

#include <functional>

#include "util/work.hpp"

namespace nukc {

/// Calls a function at the first step of a loop and then after each few milliseconds of work, so that a loop
/// of short steps need not read the clock in each.
class Pacer {
 public:
  /// Calls nothing.
  Pacer() = default;

  /// `poll` must outlive it.
  explicit Pacer(const std::function<void()>& poll) : poll_(&poll) {}

  void step() {
    constexpr std::uint64_t kInterval = 5'000'000;
    if (poll_ == nullptr || work_done < due_) return;
    due_ = work_done + kInterval;
    (*poll_)();
  }

 private:
  const std::function<void()>* poll_ = nullptr;
  std::uint64_t due_ = 0;
};

}  // namespace nukc
