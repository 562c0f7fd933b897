// An instance in the terms that solutions, summaries and result rows use for it.
#pragma once

#include "frontend/dataset.hpp"

namespace nukc::io {

/// Whether Instance::site_label() gives names, and not mere positions.
bool has_site_labels(const Instance& instance);

/// Without weights, the number of points.
double total_weight(const Instance& instance);

/// With "min" for what is to be least.
Budget budget_of(const Instance& instance);

}  // namespace nukc::io
