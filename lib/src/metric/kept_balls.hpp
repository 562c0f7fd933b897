#pragma once

#include <memory>

#include "metric/space.hpp"

namespace nukc {

/// The same distances as `space`, which must outlive it, for a few centers that are asked about again and
/// again. It keeps the ball around each, and reads the smaller ones off it. Its hits() may give a few points
/// too many, so it serves refutations alone. It must stay on one thread.
std::unique_ptr<const Space> with_kept_balls(const Space& space);

}  // namespace nukc
