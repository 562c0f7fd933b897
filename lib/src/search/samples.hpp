#pragma once

#include "core/measure.hpp"
#include "util/random.hpp"

namespace nukc {

/// Whether the problem's balls hold too many points for a search on all sites.
bool needs_samples(const Problem& problem);

struct Sample {
  /// Keeps the problem's space alive, where that is a sketch of the real one.
  std::shared_ptr<const Space> sketch;
  Problem problem;
};

/// A smaller problem on which to improve `around`. Each class keeps its centers, and some sites within
/// `scale` times its radius of them. At an infinite scale the sites come from everywhere, and the clients are
/// few as well.
Sample sample_problem(const Problem& problem, const Incumbent& around, double scale, Random& random,
                      const Context& context);

}  // namespace nukc
