// The parts of a table of points: titles, the header, the rows, and which columns hold numbers.
#pragma once

#include <string>
#include <vector>

#include "io/table/table.hpp"

namespace nukc::io {

enum class Content {
  nothing,
  text,
  numbers,
  codes,      ///< digits with leading zeros
  positions,  ///< several numbers in each cell
};

struct Layout {
  const SampleRow* first = nullptr;  ///< where the data begins
  bool has_header = false;
  std::vector<std::string> names;  ///< one for each column, and empty where it has none
  std::vector<Content> content;    ///< what most of each column's cells in the sample are
  std::size_t usual_width = 0;     ///< the number of cells in most rows

  /// For a message: the name in quotes, or the number from 1.
  [[nodiscard]] std::string column_name(std::size_t column) const;
  [[nodiscard]] std::string column_names(const std::vector<std::size_t>& columns) const;
};

Layout find_layout(Reading& reading, const Table& table);

/// Fails if the row has a line or a polygon, whose attributes must not pass for coordinates.
void refuse_other_geometry(const Reading& reading, const SampleRow& row);

}  // namespace nukc::io
