#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

namespace nukc {

/// The largest finite x >= 0 with f(x) <= limit, for a non-decreasing f with f(0) <= limit. It turns a test
/// on a rounded function into a plain comparison with exactly the same outcome. Quick if `guess` is a few
/// ulps off.
template <class Function>
double largest_within(const Function& f, double limit, double guess) {
  // Doubles that are not negative have the order of their bit patterns.
  constexpr double kLargest = std::numeric_limits<double>::max();
  constexpr auto kEnd = std::bit_cast<std::int64_t>(kLargest) + 1;
  const auto holds = [&](std::int64_t bits) {
    return bits < kEnd && f(std::bit_cast<double>(bits)) <= limit;
  };

  std::int64_t low = guess > 0 ? std::bit_cast<std::int64_t>(std::min(guess, kLargest)) : 0;
  std::int64_t high = low;
  for (std::int64_t step = 1; low > 0 && !holds(low); step += std::min(step, low)) {
    high = low;
    low -= std::min(step, low);
  }
  for (std::int64_t step = 1; holds(high); step += std::min(step, kEnd - high)) {
    low = high;
    high += std::min(step, kEnd - high);
  }
  while (high - low > 1) {
    const std::int64_t middle = low + (high - low) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return std::bit_cast<double>(low);
}

}  // namespace nukc
