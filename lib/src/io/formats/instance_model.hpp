#pragma once

#include "util/json_document.hpp"

namespace nukc::io {

/// Whether the edges of an instance file lead one way.
bool is_one_way(const JsonDocument& json);

/// Reads an instance file's labels, weights, sites and fixed centers into `data`, which has its metric.
void read_instance_model(Dataset& data, const JsonDocument& json);

}  // namespace nukc::io
