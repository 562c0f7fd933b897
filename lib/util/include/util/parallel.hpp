#pragma once

#include <algorithm>
#include <cstddef>
#include <future>
#include <vector>

namespace nukc {

/// Where the system has no room for another thread, the work is done when its result is asked for.
inline constexpr std::launch kOnAThreadIfAny = std::launch::async | std::launch::deferred;

/// Calls work(i) for each i below `count`, on up to `threads` threads, and passes on what it throws.
template <class Work>
void parallel_for(std::size_t count, unsigned threads, const Work& work) {
  constexpr std::size_t kFewestPerThread = 1024;
  const std::size_t shares = std::clamp<std::size_t>(count / kFewestPerThread, 1, threads);
  const auto do_share = [&](std::size_t share) {
    for (std::size_t i = count * share / shares; i < count * (share + 1) / shares; ++i) work(i);
  };
  std::vector<std::future<void>> others;
  for (std::size_t share = 1; share < shares; ++share) {
    others.push_back(std::async(kOnAThreadIfAny, do_share, share));
  }
  do_share(0);
  for (auto& other : others) other.get();
}

}  // namespace nukc
