// What stands around the numbers of a matrix in a table: titles, a count of points, column names and row
// names.
#pragma once

#include <string>
#include <vector>

#include "io/table/table.hpp"

namespace nukc::io {

struct MatrixFrame {
  std::vector<const SampleRow*> titles;
  const SampleRow* first = nullptr;  ///< the first row of distances; null if there is none
  std::vector<std::string> names;    ///< of the columns; empty without a header
  std::size_t declared = 0;          ///< the number of points by the header or a count line, or 0
  std::size_t margin = 0;            ///< empty columns on the left
  bool row_labels = false;
};

MatrixFrame find_matrix_frame(const ReadOptions& options, const Table& table);

/// Whether a column's name is a row's, in any letter case or as R rewrites it: "X1" for 1, "[,1]" for "[1,]",
/// and "St..Ives" for "St. Ives".
bool is_same_name(std::string_view column, std::string_view row);

/// Whether the names only count the columns, as V1, V2, V3 or 0, 1, 2 do.
bool are_stock_names(const std::vector<std::string>& names);

}  // namespace nukc::io
