// The coordinates of a table whose header does not name them.
#pragma once

#include "io/table/named_columns.hpp"

namespace nukc::io {

/// The columns with numbers that are no ids, classes or row index.
Columns possible_coordinates(const Layout& layout, const Columns& numeric);

/// Takes those in silence only where something speaks for them: a series of names such as x1, x2, x3, or a
/// bare table of numbers of one kind. Otherwise it warns, or fails where something speaks against them.
Columns guess_coordinates(Reading& reading, const Table& table, const Layout& layout, const Columns& numeric);

}  // namespace nukc::io
