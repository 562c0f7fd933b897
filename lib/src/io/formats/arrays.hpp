// The checks on coordinates that all formats share. Metric makes them too, but cannot say where in the file
// the fault is.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

/// Why the point has no place under `norm`; empty if it has one.
std::string point_fault(std::span<const double> point, Norm norm);

/// Checks `coordinates`, sets the metric, and says what was read. A value is a float or a double.
template <class Value>
void set_point_array(Reading& reading, std::vector<Value> coordinates, std::size_t dimension, Norm norm);

/// Takes a bare array of rows as points or as a distance matrix, as the options say. Fails if they say
/// nothing and it may be both.
void set_array(Reading& reading, std::vector<double> values, std::size_t rows, std::size_t columns);

}  // namespace nukc::io
