// Which columns of a table are the coordinates, and which one names the points.
#pragma once

#include <optional>
#include <vector>

#include "io/table/layout.hpp"

namespace nukc::io {

struct Coordinates {
  std::vector<std::size_t> columns;  ///< latitude and longitude for `haversine`
  Norm norm = Norm::euclidean;
};

/// Follows --columns and --metric. Fails, and names the option, where the names leave a real choice.
Coordinates choose_coordinates(Reading& reading, const Table& table, const Layout& layout);

/// Follows --label. Otherwise the first name, id or text column, in that order, that tells all points apart.
std::optional<std::size_t> choose_label(const Reading& reading, const Table& table, const Layout& layout,
                                        const Coordinates& coordinates);

/// The columns that an option lists. Fails on an unknown or repeated one.
std::vector<std::size_t> listed_columns(const Reading& reading, const std::vector<std::string>& names,
                                        std::string_view list, std::string_view option);

}  // namespace nukc::io
