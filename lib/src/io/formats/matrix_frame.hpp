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

/// Whether the cell stands for an entry that is left out, as on a diagonal.
inline bool is_blank_entry(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014";
}

}  // namespace nukc::io
