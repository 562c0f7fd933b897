#include "io/table/columns.hpp"

#include <algorithm>
#include <map>

#include "io/table/names.hpp"
#include "io/text.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"

namespace nukc::io {
namespace {

using Columns = std::vector<std::size_t>;

template <class Test>
Columns columns_where(const Layout& layout, Test test) {
  Columns columns;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (test(column)) columns.push_back(column);
  }
  return columns;
}

/// The columns as the value of --columns.
std::string as_option(const Layout& layout, const Columns& columns) {
  std::string list;
  for (std::size_t i = 0; i < std::min<std::size_t>(columns.size(), 12); ++i) {
    const std::string& name = layout.names[columns[i]];
    const bool plain = !name.empty() && canonical_name(name) == lower_case(name) && printable(name) == name &&
                       std::ranges::count(layout.names, name) == 1;
    (list += i > 0 ? "," : "") += plain ? name : std::to_string(columns[i] + 1);
  }
  return "--columns " + list + (columns.size() > 12 ? ",..." : "");
}

[[noreturn]] void ask_for_columns(const Reading& reading, const Layout& layout, const Columns& candidates,
                                  const Columns& example) {
  reading.fail("cannot tell which of {} to take as coordinates; choose them, as in {}",
               layout.column_names(candidates), as_option(layout, example));
}

/// Latitude and longitude, if the header has them.
Columns geographic_columns(const Reading& reading, const Layout& layout, const Columns& numeric) {
  const auto with_role = [&](Role role) {
    Columns all =
        columns_where(layout, [&](std::size_t column) { return role_of(layout.names[column]) == role; });
    Columns numbers;
    std::ranges::set_intersection(all, numeric, std::back_inserter(numbers));
    return numbers.empty() ? all : numbers;
  };
  const Columns latitudes = with_role(Role::latitude);
  const Columns longitudes = with_role(Role::longitude);
  if (latitudes.empty() || longitudes.empty()) return {};
  if (latitudes.size() + longitudes.size() > 2) {
    Columns all;
    std::ranges::merge(latitudes, longitudes, std::back_inserter(all));
    ask_for_columns(reading, layout, all, {latitudes[0], longitudes[0]});
  }
  return {latitudes[0], longitudes[0]};
}

/// Columns whose names differ only in an x, a y and perhaps a z, such as pos_x and pos_y. Plain x and y come
/// first.
Columns axis_columns(const Reading& reading, const Layout& layout) {
  std::multimap<std::string, std::size_t> by_name;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    by_name.emplace(canonical_name(layout.names[column]), column);
  }
  std::vector<Columns> found;
  for (const auto& [name, column] : by_name) {
    if (name != "x" &&
        (layout.content[column] != Content::numbers || (by_name.contains("x") && by_name.contains("y")))) {
      continue;
    }
    const std::size_t at = name.starts_with('x') ? 0
                           : name.ends_with('x') ? name.size() - 1
                                                 : name.find("_x_") + 1;
    if (name.empty() || name[at] != 'x') continue;
    std::string other = name;
    other[at] = 'y';
    const auto [y, past_y] = by_name.equal_range(other);
    other[at] = 'z';
    const auto z = by_name.find(other);
    for (auto each = y; each != past_y && found.size() < 4; ++each) {
      Columns& axes = found.emplace_back(Columns{column, each->second});
      if (z != by_name.end() && layout.content[z->second] != Content::nothing) axes.push_back(z->second);
    }
  }
  if (found.size() > 1) {
    Columns all;
    for (const Columns& axes : found) all.insert(all.end(), axes.begin(), axes.end());
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    ask_for_columns(reading, layout, all, found[0]);
  }
  return found.empty() ? Columns() : found[0];
}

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
  if (is_series(names) || numeric.size() == 1) return columns;

  Columns plain = columns;
  std::erase_if(plain, [&](std::size_t column) {
    return role_of(layout.names[column]) != Role::unknown ||
           (layout.has_header && layout.names[column].empty());
  });
  if (columns.size() == 1 && role_of(names[0]) == Role::axis) return columns;
  if (plain != columns) ask_for_columns(reading, layout, columns, plain.size() > 1 ? plain : columns);

  const Columns rest(columns.begin() + 1, columns.end());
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
  } else if (columns.size() > 2 && (layout.has_header || columns.size() < layout.usual_width)) {
    reading.warn("all of {} are taken as coordinates; if some are not, choose with --columns",
                 layout.column_names(columns));
  }
  return columns;
}

Columns detected_columns(Reading& reading, const Table& table, const Layout& layout) {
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
    for (const auto wanted : option == "--label" ? std::vector{list} : split_list(list)) {
      const std::size_t column = find_column(names, wanted, option);
      if (std::ranges::count(columns, column) > 0)
        throw InputError(fmt::format("{} repeats {}", option, shown(wanted)));
      columns.push_back(column);
    }
  } catch (const InputError& error) {
    reading.fail_at("", error.what());
  }
  return columns;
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
  return {columns, norm};
}

}  // namespace nukc::io
