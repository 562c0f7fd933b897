#include "io/table/guessed_columns.hpp"

#include <algorithm>
#include <cmath>

#include "io/table/names.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// The number of rows, if the column counts them from 0 or 1; otherwise 0.
std::size_t rows_counted(const Reading& reading, const Table& table, const Layout& layout,
                         std::size_t column) {
  std::size_t count = 0;
  std::size_t start = 0;
  for (Rows rows = table.rows_from(reading, *layout.first); rows.next();) {
    if (rows.marked()) continue;
    const auto value = to_integer(rows.cell(column));
    if (count == 0 && value == 1) start = 1;
    if (value != start + count++) return 0;
  }
  return count;
}

/// The columns of whole numbers alone, as ids, codes and counts are, and the others.
struct ColumnKinds {
  Columns whole;
  Columns others;

  /// One of `whole` with far larger numbers than any other column, so that it would decide the distances.
  std::optional<std::size_t> dominant;

  ColumnKinds(const Table& table, const Layout& layout, const Columns& columns) {
    constexpr double kDominance = 20;  // a northing is at most about 15 times its easting
    std::vector<std::pair<double, std::size_t>> sizes;
    for (const std::size_t column : columns) {
      bool is_whole = true;
      double size = 0;
      for (const SampleRow* row = layout.first; row <= &table.sample.back(); ++row) {
        if (row->comment) continue;
        const std::string_view cell = row->cell(column).substr(row->cell(column).starts_with('-') ? 1 : 0);
        is_whole &= to_integer(cell).has_value();
        size = std::max(size, to_number(cell).value_or(to_number(cell, ',').value_or(0)));
      }
      (is_whole ? whole : others).push_back(column);
      sizes.emplace_back(size, column);
    }
    std::ranges::sort(sizes, std::greater());
    if (sizes.size() > 1 && sizes[1].first > 0 && sizes[0].first > kDominance * sizes[1].first &&
        std::ranges::count(whole, sizes[0].second) > 0) {
      dominant = sizes[0].second;
    }
  }
};

/// Whether the names are those of axes, if not the usual ones: single letters, or a position along a line.
bool are_names_of_axes(const std::vector<std::string>& names) {
  if (names.size() == 1) {
    return has_word_of(canonical_name(names[0]), "position pos coordinate coord chainage");
  }
  return names.size() == 2 && names[0].size() == 1 && names[1].size() == 1;
}

void weigh_guess(Reading& reading, const Table& table, const Layout& layout, const Columns& columns,
                 const std::vector<std::string>& names) {
  const ColumnKinds kinds(table, layout, columns);
  // Named places with two measurements side by side, and far larger counts, are a position with attributes.
  if (layout.has_header && layout.content[0] == Content::text && kinds.others.size() == 2 &&
      kinds.others[1] == kinds.others[0] + 1 && kinds.dominant && role_of(layout.names[0]) != Role::group) {
    reading.fail("cannot tell whether {} among the coordinates; pass {} if so, or else {}",
                 layout.column_names(kinds.whole) + (kinds.whole.size() == 1 ? " is" : " are"),
                 as_option(layout, columns), as_option(layout, kinds.others));
  }
  if (kinds.dominant) {
    Columns rest = columns;
    std::erase(rest, *kinds.dominant);
    return reading.warn(
        "all of {} are taken as coordinates, and the whole numbers in column {} decide the distances; if "
        "they "
        "are codes or counts, pass {}",
        layout.column_names(columns), layout.column_name(*kinds.dominant), as_option(layout, rest));
  }
  if (are_names_of_axes(names)) return;
  if (columns.size() == 1) {
    return reading.warn(
        "no column is named as a coordinate, so the points lie on a line along {}; {} confirms that",
        layout.column_names(columns), as_option(layout, columns));
  }
  const bool mixed = !kinds.whole.empty() && !kinds.others.empty();
  if (layout.has_header || (columns.size() > 2 && (columns.size() < layout.usual_width || mixed))) {
    reading.warn("all of {} are taken as coordinates; if some are not, choose with --columns",
                 layout.column_names(columns));
  }
}

}  // namespace

Columns possible_coordinates(const Layout& layout, const Columns& numeric) {
  Columns columns = numeric;
  std::erase_if(columns, [&](std::size_t column) {
    const Role role = role_of(layout.names[column]);
    return role == Role::id || role == Role::name || role == Role::group ||
           (layout.has_header && column == 0 && layout.names[0].empty());
  });
  return columns;
}

Columns guess_coordinates(Reading& reading, const Table& table, const Layout& layout,
                          const Columns& numeric) {
  refuse_other_geometry(reading, *layout.first);
  Columns columns = possible_coordinates(layout, numeric);
  if (numeric.empty()) reading.fail("no column holds coordinates; name them with --columns");
  if (columns.empty()) ask_for_columns(reading, layout, numeric, numeric);
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(layout.names[column]);
  if (is_series(names) || layout.names.size() == 1) return columns;

  Columns plain = columns;
  std::erase_if(plain, [&](std::size_t column) {
    return role_of(layout.names[column]) != Role::unknown ||
           (layout.has_header && layout.names[column].empty());
  });
  if (columns.size() == 1 && role_of(names[0]) == Role::axis) return columns;
  if (plain != columns) ask_for_columns(reading, layout, columns, plain.size() > 1 ? plain : columns);

  Columns rest(columns.begin() + 1, columns.end());
  const std::size_t count = rest.empty() ? 0 : rows_counted(reading, table, layout, columns[0]);
  if (count >= 3 && rest.size() == 1) {
    reading.warn("column {} counts the rows, and is taken as a coordinate; {} leaves it out",
                 layout.column_name(columns[0]), as_option(layout, rest));
  } else if (count >= 5) {
    reading.warn("column {} counts the rows, and is not taken as a coordinate; {} takes it",
                 layout.column_name(columns[0]), as_option(layout, columns));
    return rest;
  } else if (count >= 3) {
    ask_for_columns(reading, layout, columns, rest);
  } else {
    weigh_guess(reading, table, layout, columns, names);
  }
  return columns;
}

}  // namespace nukc::io
