#include "io/table/columns.hpp"

#include <algorithm>

#include "io/table/named_columns.hpp"
#include "io/table/names.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"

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

/// Whether some of the columns hold whole numbers alone, as an id or a class would, and others do not.
bool mixes_kinds(const Table& table, const Layout& layout, const Columns& columns) {
  const std::size_t whole = std::ranges::count_if(columns, [&](std::size_t column) {
    return std::all_of(layout.first, &table.sample.back() + 1,
                       [&](const SampleRow& row) { return row.comment || to_integer(row.cell(column)); });
  });
  return whole > 0 && whole < columns.size();
}

/// The numeric columns of a table whose names do not settle the matter.
Columns remaining_columns(Reading& reading, const Table& table, const Layout& layout,
                          const Columns& numeric) {
  Columns columns = numeric;
  std::erase_if(columns, [&](std::size_t column) {
    const Role role = role_of(layout.names[column]);
    return role == Role::id || role == Role::name || role == Role::group ||
           (layout.has_header && column == 0 && layout.names[0].empty());
  });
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
  } else if (columns.size() > 2 && (layout.has_header || columns.size() < layout.usual_width ||
                                    mixes_kinds(table, layout, columns))) {
    reading.warn("all of {} are taken as coordinates; if some are not, choose with --columns",
                 layout.column_names(columns));
  }
  return columns;
}

Columns detected_columns(Reading& reading, const Table& table, const Layout& layout) {
  if (reading.input != nullptr) {
    if (Columns same = columns_as_in_input(*reading.input, layout); !same.empty()) return same;
  }
  Columns numeric =
      columns_where(layout, [&](std::size_t column) { return layout.content[column] == Content::numbers; });
  if (!reading.options.label.empty()) {
    std::erase(numeric, listed_columns(reading, layout.names, reading.options.label, "--label")[0]);
  }
  const bool on_globe = reading.asked_norm() == Norm::haversine;
  Columns geographic = geographic_columns(reading, layout, numeric);
  if (on_globe && !geographic.empty()) return geographic;
  Columns axes = axis_columns(reading, layout);
  if (on_globe && !axes.empty()) return {axes[1], axes[0]};
  if (!geographic.empty() && !axes.empty() && !reading.asked_norm()) {
    ask_for_columns(reading, layout, {geographic[0], geographic[1], axes[0], axes[1]}, geographic);
  }
  if (!axes.empty()) return axes;
  return geographic.empty() ? remaining_columns(reading, table, layout, numeric) : geographic;
}

}  // namespace

Columns listed_columns(const Reading& reading, const std::vector<std::string>& names, std::string_view list,
                       std::string_view option) {
  Columns columns;
  try {
    for (const auto wanted : option == "--columns" ? split_list(list) : std::vector{list}) {
      const std::size_t column = find_column(names, wanted, option);
      if (std::ranges::count(columns, column) > 0) {
        throw InputError(fmt::format("{} repeats {}", option, shown(wanted)));
      }
      columns.push_back(column);
    }
  } catch (const InputError& error) {
    reading.fail_at("", error.what());
  }
  return columns;
}

std::optional<std::size_t> attribute_column(const Reading& reading, const std::vector<std::string>& names) {
  const std::string& wanted = reading.attribute.column;
  if (has_column(names, wanted)) return listed_columns(reading, names, wanted, "--weights")[0];
  std::error_code error;
  if (reading.options.weights.empty() || wanted == "-" || std::filesystem::exists(wanted, error))
    return std::nullopt;
  return listed_columns(reading, names, wanted, "--weights names no file")[0];
}

Coordinates choose_coordinates(Reading& reading, const Table& table, const Layout& layout) {
  Columns columns = reading.options.columns.empty()
                        ? detected_columns(reading, table, layout)
                        : listed_columns(reading, layout.names, reading.options.columns, "--columns");
  const auto with_role = [&](Role role) {
    return std::ranges::count_if(columns,
                                 [&](std::size_t column) { return role_of(layout.names[column]) == role; });
  };
  const bool geographic = with_role(Role::latitude) == 1 && with_role(Role::longitude) == 1;
  if (geographic && columns.size() > 2 && !reading.asked_norm()) {
    reading.fail(
        "latitude and longitude are measured along the globe, which takes no further column; leave it out, "
        "or pass --metric euclidean");
  }
  const Norm norm = reading.asked_norm().value_or(geographic ? Norm::haversine : Norm::euclidean);
  if (norm == Norm::haversine && columns.size() != 2) {
    reading.fail("haversine takes a latitude and a longitude, not {}; choose them with --columns",
                 layout.column_names(columns));
  }
  if (geographic && columns.size() == 2) {
    // In the plane the longitude runs across, as on a map.
    const Role first = norm == Norm::haversine ? Role::latitude : Role::longitude;
    if (role_of(layout.names[columns[0]]) != first) std::swap(columns[0], columns[1]);
  }
  if (reading.input != nullptr && !reading.options.metric.empty())
    check_same_axes(reading, layout, {columns, norm});
  return {columns, norm};
}

}  // namespace nukc::io
