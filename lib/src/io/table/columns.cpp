#include "io/table/columns.hpp"

#include <algorithm>

#include "io/table/guessed_columns.hpp"
#include "io/table/names.hpp"
#include "io/table/position_column.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

Columns named_coordinates(const Reading& reading, const Layout& layout, const Columns& numeric) {
  if (reading.input != nullptr) {
    if (Columns same = columns_as_in_input(*reading.input, layout); !same.empty()) return same;
  }
  const bool on_globe = reading.asked_norm() == Norm::haversine;
  Columns geographic = geographic_columns(reading, layout, numeric);
  if (on_globe && !geographic.empty()) return geographic;
  Columns axes = axis_columns(reading, layout);
  if (on_globe && !axes.empty()) return {axes[1], axes[0]};
  if (!geographic.empty() && !axes.empty() && !reading.asked_norm()) {
    ask_for_columns(reading, layout, {geographic[0], geographic[1], axes[0], axes[1]}, geographic);
  }
  return axes.empty() ? geographic : axes;
}

Coordinates with_norm(const Reading& reading, const Layout& layout, Columns columns) {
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
  Coordinates chosen{columns, norm};
  for (const std::size_t column : columns) chosen.axes.push_back(layout.names[column]);
  return chosen;
}

Coordinates detected_coordinates(Reading& reading, const Table& table, const Layout& layout) {
  Columns numeric =
      columns_where(layout, [&](std::size_t column) { return layout.content[column] == Content::numbers; });
  if (!reading.options.label.empty()) {
    std::erase(numeric, listed_columns(reading, layout.names, reading.options.label, "--label")[0]);
  }
  if (Columns named = named_coordinates(reading, layout, numeric); !named.empty()) {
    return with_norm(reading, layout, std::move(named));
  }
  if (const auto column =
          find_position_column(reading, table, layout, possible_coordinates(layout, numeric))) {
    return position_coordinates(reading, table, layout, *column);
  }
  Coordinates chosen = with_norm(reading, layout, guess_coordinates(reading, table, layout, numeric));
  chosen.guessed = true;
  return chosen;
}

/// The first and the last column of "2-5", or else twice the one that is wanted.
std::pair<std::size_t, std::size_t> column_range(const std::vector<std::string>& names,
                                                 std::string_view wanted, std::string_view option) {
  const std::size_t dash = std::min(wanted.find('-'), wanted.size());
  const auto first = to_integer(wanted.substr(0, dash));
  const auto last = to_integer(wanted.substr(std::min(dash + 1, wanted.size())));
  if (option == "--columns" && first > 0 && first <= last && last <= names.size() &&
      !has_column(names, wanted)) {
    return {*first - 1, *last - 1};
  }
  const std::size_t column = find_column(names, wanted, option);
  return {column, column};
}

}  // namespace

Columns listed_columns(const Reading& reading, const std::vector<std::string>& names, std::string_view list,
                       std::string_view option) {
  Columns columns;
  try {
    for (const auto wanted : option == "--columns" ? split_list(list) : std::vector{list}) {
      const auto [first, last] = column_range(names, wanted, option);
      if (std::ranges::any_of(columns,
                              [&, from = first, to = last](std::size_t c) { return c >= from && c <= to; })) {
        throw InputError(fmt::format("{} repeats {}", option, shown(wanted)));
      }
      for (std::size_t column = first; column <= last; ++column) columns.push_back(column);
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
  if (reading.options.weights.empty() || wanted == "-" || std::filesystem::exists(wanted, error)) {
    return std::nullopt;
  }
  return listed_columns(reading, names, wanted, "--weights names no file")[0];
}

Coordinates choose_coordinates(Reading& reading, const Table& table, const Layout& layout) {
  const std::string& list = reading.options.columns;
  std::optional<Coordinates> chosen =
      list.empty() ? detected_coordinates(reading, table, layout) : listed_position(reading, table, layout);
  if (!chosen) chosen = with_norm(reading, layout, listed_columns(reading, layout.names, list, "--columns"));
  if (reading.input != nullptr && !reading.options.metric.empty()) check_same_axes(reading, layout, *chosen);
  return std::move(*chosen);
}

}  // namespace nukc::io
