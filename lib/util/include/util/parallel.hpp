#pragma once

#include <algorithm>
#include <cstddef>
#include <future>
#include <vector>

#include "util/work.hpp"

namespace nukc {

/// Where the system has no room for another thread, the work is done when its result is asked for.
inline constexpr std::launch kOnAThreadIfAny = std::launch::async | std::launch::deferred;

/// Calls work(i) for each i below `count`, on up to `threads` threads, and passes on what it throws. All of
/// it counts as the caller's work_done, which so is the same on any number of threads.
template <class Work>
void parallel_for(std::size_t count, unsigned threads, const Work& work) {
  constexpr std::size_t kFewestPerThread = 1024;
  const std::size_t shares = std::clamp<std::size_t>(count / kFewestPerThread, 1, threads);
  const auto do_share = [&](std::size_t share) {
    const WorkBudget meter(0);
    for (std::size_t i = count * share / shares; i < count * (share + 1) / shares; ++i) work(i);
    return meter.used();
  };
  std::uint64_t total = work_done;
  std::vector<std::future<std::uint64_t>> others;
  for (std::size_t share = 1; share < shares; ++share) {
    others.push_back(std::async(kOnAThreadIfAny, do_share, share));
  }
  total += do_share(0);
  for (auto& other : others) total += other.get();
  work_done = total;
}

}  // namespace nukc
