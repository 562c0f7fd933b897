// Which columns of a table are the coordinates, and which one names the points.
#pragma once

#include <optional>
#include <vector>

#include "io/table/named_columns.hpp"

namespace nukc::io {

struct Coordinates {
  std::vector<std::size_t> columns;  ///< latitude and longitude for `haversine`
  Norm norm = Norm::euclidean;
  std::vector<std::string> axes;  ///< a name for each coordinate, or an empty one

  /// Where the one column holds positions: which of their numbers are the coordinates.
  std::vector<std::size_t> parts;
  bool takes_every_part = false;

  bool guessed = false;  ///< whether neither an option nor the header has named them
};

/// Follows --columns and --metric. Fails, and names the option, where the names leave a real choice.
Coordinates choose_coordinates(Reading& reading, const Table& table, const Layout& layout);

/// Follows --label. Otherwise the first name, id or text column, in that order, that tells all points apart.
std::optional<std::size_t> choose_label(const Reading& reading, const Table& table, const Layout& layout,
                                        const Coordinates& coordinates);

/// The column of Reading::attribute, if there is one. Fails if --weights names neither a column nor a file.
std::optional<std::size_t> attribute_column(const Reading& reading, const std::vector<std::string>& names);

/// The columns of a side file that match the input's coordinates by name, or without a header by position.
Columns columns_as_in_input(const Reading& input, const Layout& layout);

/// Fails if the names of a side file's coordinates show that they are not those of the input.
void check_same_axes(const Reading& reading, const Layout& layout, const Coordinates& chosen);

/// The columns that an option lists. Fails on an unknown or repeated one.
std::vector<std::size_t> listed_columns(const Reading& reading, const std::vector<std::string>& names,
                                        std::string_view list, std::string_view option);

}  // namespace nukc::io
