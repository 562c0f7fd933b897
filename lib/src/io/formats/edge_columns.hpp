// Where the edges of a table begin, and which columns hold their ends and their length.
#pragma once

#include "io/table/layout.hpp"

namespace nukc::io {

struct EdgeColumns {
  Layout layout;                                 ///< without the content
  std::vector<std::size_t> columns = {0, 1, 2};  ///< the two ends, and perhaps the length
  bool named = false;                            ///< by a header or by --columns
};

/// Tells the user of the lines above the edges, and of the columns that are not used.
EdgeColumns find_edge_columns(Reading& reading, const Table& table);

}  // namespace nukc::io
