#pragma once

#include "frontend/dataset.hpp"
#include "util/json_document.hpp"

namespace nukc::io {

/// The root's "radii", "counts" and "outliers", in an instance file or a solution.
Budget budget_in(const JsonDocument& json);

}  // namespace nukc::io
