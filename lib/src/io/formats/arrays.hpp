// The checks on coordinates and distances that all formats share. Metric makes them too, but cannot say where
// in the file the fault is.
#pragma once

#include <functional>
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

/// Fails if a matrix of that many points is past the limit.
void check_matrix_size(const Reading& reading, std::size_t points);

/// Names the place of an entry in the file. By default it is "row 2, column 3", from 1.
using EntryPlace = std::function<std::string(std::size_t row, std::size_t column)>;

/// Checks the `points` rows of `entries`, and sets the metric.
void set_matrix(Reading& reading, std::vector<double> entries, std::size_t points,
                const EntryPlace& place = {});

/// Which entries of a symmetric matrix a file lists, row by row.
struct Triangle {
  bool upper = false;
  bool diagonal = false;

  [[nodiscard]] std::size_t entries(std::size_t points) const {
    return points * (diagonal ? points + 1 : points - 1) / 2;
  }
};

/// The full matrix. `values` holds triangle.entries(points) numbers.
std::vector<double> mirror(std::span<const double> values, std::size_t points, Triangle triangle);

/// Takes a bare array of rows as points or as a distance matrix, as the options say. Fails if they say
/// nothing and it may be both.
void set_array(Reading& reading, std::vector<double> values, std::size_t rows, std::size_t columns);

[[noreturn]] void ask_points_or_matrix(const Reading& reading);

}  // namespace nukc::io
