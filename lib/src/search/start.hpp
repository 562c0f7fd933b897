#pragma once

#include "core/measure.hpp"

namespace nukc {

struct Start {
  Incumbent incumbent;

  /// True on every input; infinite if no finite dilation exists.
  double lower_bound = 0;
};

/// A solution at once, by farthest-first traversal from `centers`, which spends the balls that those leave
/// unused. On a metric its dilation is finite if any is. With no time left, it returns what it has.
Start farthest_first_start(const Problem& problem, Centers centers, const Context& context);

}  // namespace nukc
