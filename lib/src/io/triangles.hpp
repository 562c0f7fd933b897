// What becomes of distances that are not known to be a metric.
#pragma once

#include "io/reading.hpp"

namespace nukc::io {

/// Applies --metric-closure, or warns that the run will have no guarantee and says why.
void settle_triangles(Reading& reading);

}  // namespace nukc::io
