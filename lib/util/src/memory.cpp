#include "util/memory.hpp"

#include <fmt/format.h>

namespace nukc {

void require_memory(double bytes, const char* purpose) {
  constexpr double kNotWorthAsking = 16e6;
  if (bytes < kNotWorthAsking) return;
  const double available = available_bytes();
  if (bytes > available) {
    throw TooLarge(fmt::format("{} would take about {:.0f} MB of memory, and {:.0f} MB are left", purpose,
                               bytes / 1e6, available / 1e6));
  }
}

}  // namespace nukc
