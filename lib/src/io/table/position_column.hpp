// The coordinates of a table that has each point's position in one cell.
#pragma once

#include "io/table/columns.hpp"

namespace nukc::io {

/// The column of positions that holds the coordinates, in a table whose header names none. `numeric` are the
/// other columns that might. Fails if there are several.
std::optional<std::size_t> find_position_column(const Reading& reading, const Table& table,
                                                const Layout& layout, const Columns& numeric);

/// Settles the order and the metric. Fails, with the options for each reading, where nothing speaks for one.
Coordinates position_coordinates(Reading& reading, const Table& table, const Layout& layout,
                                 std::size_t column);

/// None unless --columns names a column of positions, or its parts as in "place.2,place.1".
std::optional<Coordinates> listed_position(Reading& reading, const Table& table, const Layout& layout);

}  // namespace nukc::io
