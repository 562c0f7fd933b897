// Choosing and ordering the lines of a stored table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/table/stored_table.hpp"

namespace nukc::harness {

using Selection = std::vector<const StoredTable::Line*>;

// Each throws InputError for an unknown column.

/// The columns in a list with commas.
std::vector<std::string> columns_named(const StoredTable& table, std::string_view list);

/// The lines that meet all conditions, such as "ratio>3", where several "=" on one column are alternatives.
/// Throws InputError too for a value after "=" or "!=" that is likely to be misspelt.
Selection lines_where(const StoredTable& table, const std::vector<std::string>& conditions);

/// `keys` is such as "n,ratio:desc". Numbers come before text, empty cells last, and ties keep their order.
void sort_lines(const StoredTable& table, std::string_view keys, Selection& lines);

/// None for text, and for an id that happens to look like a number.
std::optional<double> figure_in(const StoredTable::Line& line, std::string_view column);

}  // namespace nukc::harness
