// The coordinates that a header names outright.
#pragma once

#include "io/table/layout.hpp"

namespace nukc::io {

using Columns = std::vector<std::size_t>;

template <class Test>
Columns columns_where(const Layout& layout, Test test) {
  Columns columns;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (test(column)) columns.push_back(column);
  }
  return columns;
}

/// The option that chooses these columns.
std::string as_option(const Layout& layout, const Columns& columns);

/// The same for two parts of the positions in a column.
std::string as_option(const Layout& layout, std::size_t column, const std::array<std::size_t, 2>& parts);

/// Fails, with `example` as a way to choose among the candidates.
[[noreturn]] void ask_for_columns(const Reading& reading, const Layout& layout, const Columns& candidates,
                                  const Columns& example);

/// Latitude and longitude, if the header has them. Fails if it has several.
Columns geographic_columns(const Reading& reading, const Layout& layout, const Columns& numeric);

/// Columns whose names differ only in an x, a y and perhaps a z, such as pos_x and pos_y. Plain x and y come
/// first; between other sets it fails.
Columns axis_columns(const Reading& reading, const Layout& layout);

}  // namespace nukc::io
