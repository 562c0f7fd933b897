// The checks on a distance matrix that all formats share.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

/// Fails if a matrix of that many points is past the limit.
void check_matrix_size(const Reading& reading, std::size_t points);

/// Names the place of an entry in the file.
using EntryPlace = std::function<std::string(std::size_t row, std::size_t column)>;

std::string row_and_column(std::size_t row, std::size_t column);

/// Checks the `points` rows of `entries`, evens out rounding noise, and sets the metric.
void set_matrix(Reading& reading, std::vector<double> entries, std::size_t points,
                const EntryPlace& place = row_and_column);

/// The same for a matrix that people or other programs have saved, with their ways to say that there is no
/// route. Heeds --format adjacency. Says what was read, with `remark` at the end.
void set_saved_matrix(Reading& reading, std::vector<double> entries, std::size_t points,
                      std::string_view remark, const EntryPlace& place = row_and_column);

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

}  // namespace nukc::io
