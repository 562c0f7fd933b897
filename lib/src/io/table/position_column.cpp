#include "io/table/position_column.hpp"

#include <algorithm>
#include <numeric>

#include "io/table/degrees.hpp"
#include "io/table/names.hpp"
#include "io/table/positions.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// What a column's name and cells say about its positions.
struct PositionEvidence {
  Position first;
  std::vector<double> pairs;            ///< the first two numbers of each
  std::optional<std::size_t> latitude;  ///< which of the two it is, if they are degrees
  bool surely_degrees = false;
  bool surely_plane = false;

  PositionEvidence(Rows rows, const std::string& header, std::size_t column) {
    for (Position position; rows.next();) {
      if (rows.surely_comment() || !position.scan(rows.cell(column))) continue;
      if (pairs.empty()) first = position;
      pairs.insert(pairs.end(), {position.values[0], position.values[1]});
    }
    const std::string name = lower_case(header);
    const std::size_t lat = name.find("lat");
    const std::size_t lon = std::min(name.find("lon"), name.find("lng"));
    const bool names_both = std::max(lat, lon) != std::string::npos;
    const bool well_known = first.form == Position::Form::well_known;
    const bool names_axes = among_words(canonical_name(header), "xy x_y xyz x_y_z");
    // EPSG keeps the codes from 4000 to 4999 for systems in degrees.
    surely_degrees = first.system > 0 ? first.system / 1000 == 4 : names_both;
    if (well_known || names_axes) {
      latitude = 1;
    } else if (names_both) {
      latitude = lat < lon ? 0 : 1;
    } else if (may_be_degrees(pairs, 0) != may_be_degrees(pairs, 1)) {
      latitude = may_be_degrees(pairs, 0) ? 0 : 1;
    }
    surely_plane = !surely_degrees &&
                   (first.system > 0 || names_axes || (!well_known && first.values.size() > 2) ||
                    !may_be_degrees(pairs, latitude.value_or(0)) || std::ranges::all_of(pairs, is_whole));
  }
};

Coordinates parts_of(std::size_t column, std::vector<std::size_t> parts, Norm norm) {
  std::vector<std::string> axes(parts.size());
  if (norm == Norm::haversine) axes = {"lat", "lon"};
  return {.columns = {column}, .norm = norm, .axes = std::move(axes), .parts = std::move(parts)};
}

Coordinates plane_positions(const PositionEvidence& evidence, std::size_t column, Norm norm) {
  std::vector<std::size_t> parts(evidence.first.values.size());
  std::iota(parts.begin(), parts.end(), 0);
  // In the plane the longitude runs across, as on a map.
  if (evidence.surely_degrees && evidence.latitude == 0) std::swap(parts[0], parts[1]);
  Coordinates chosen = parts_of(column, std::move(parts), norm);
  chosen.takes_every_part = true;
  if (evidence.surely_degrees || evidence.first.form == Position::Form::well_known) {
    chosen.axes[0] = evidence.surely_degrees ? "lon" : "x";
    chosen.axes[1] = evidence.surely_degrees ? "lat" : "y";
  }
  return chosen;
}

}  // namespace

std::optional<std::size_t> find_position_column(const Reading& reading, const Table& table,
                                                const Layout& layout, const Columns& numeric) {
  std::vector<std::string> others;
  for (const std::size_t column : numeric) others.push_back(layout.names[column]);
  Columns columns = columns_where(layout, [&](std::size_t column) {
    if (layout.content[column] != Content::positions) return false;
    const PositionEvidence evidence(table.rows_from(reading, *layout.first), layout.names[column], column);
    return numeric.empty() || evidence.first.form == Position::Form::well_known || evidence.surely_degrees ||
           (!is_series(others) && !std::ranges::all_of(evidence.pairs, is_whole)) ||
           has_word_of(canonical_name(layout.names[column]),
                       "coordinates coordinate coords coord position pos location point xy xyz vector");
  });
  if (columns.size() > 1) ask_for_columns(reading, layout, columns, {columns[0]});
  return columns.empty() ? std::nullopt : std::optional(columns[0]);
}

Coordinates position_coordinates(Reading& reading, const Table& table, const Layout& layout,
                                 std::size_t column) {
  const PositionEvidence evidence(table.rows_from(reading, *layout.first), layout.names[column], column);
  if (evidence.pairs.empty()) reading.fail("column {} holds no position", layout.column_name(column));
  const std::optional<Norm> asked = reading.asked_norm();
  if (reading.input != nullptr && !reading.input->chosen_parts.empty() && !evidence.surely_degrees &&
      evidence.first.form != Position::Form::well_known) {
    return parts_of(column, reading.input->chosen_parts, asked.value_or(Norm::euclidean));
  }
  if (asked ? asked != Norm::haversine : evidence.surely_plane) {
    return plane_positions(evidence, column, asked.value_or(Norm::euclidean));
  }
  const std::size_t latitude = evidence.latitude.value_or(0);
  if (!asked && !evidence.surely_degrees) {
    const std::string name = layout.column_name(column);
    if (!evidence.latitude) {
      reading.fail(
          "column {} may hold degrees in either order, or plane coordinates; pass --metric haversine for "
          "latitude first, --metric haversine {} for longitude first, or --metric euclidean",
          name, as_option(layout, column, {1, 0}));
    }
    if (!looks_like_degrees(evidence.pairs, latitude)) {
      reading.fail(
          "column {} may hold degrees or plane coordinates; pass --metric haversine or --metric euclidean",
          name);
    }
    reading.warn("column {} is read as {} in degrees; for plane coordinates, pass --metric euclidean", name,
                 latitude == 0 ? "latitude and longitude" : "longitude and latitude");
  }
  if (evidence.first.values.size() > 2) reading.note("heights are not used along the globe");
  return parts_of(column, {latitude, 1 - latitude}, Norm::haversine);
}

std::optional<Coordinates> listed_position(Reading& reading, const Table& table, const Layout& layout) {
  const auto position_column = [&](std::string_view wanted) -> std::optional<std::size_t> {
    if (!has_column(layout.names, wanted)) return std::nullopt;
    const std::size_t column = listed_columns(reading, layout.names, wanted, "--columns")[0];
    return layout.content[column] == Content::positions ? std::optional(column) : std::nullopt;
  };
  const std::vector<std::string_view> list = split_list(reading.options.columns);
  if (const auto column = list.size() == 1 ? position_column(list[0]) : std::nullopt) {
    return position_coordinates(reading, table, layout, *column);
  }
  const std::string_view stem = list[0].substr(0, list[0].rfind('.'));
  const auto column = position_column(stem);
  if (!column) return std::nullopt;
  std::vector<std::size_t> parts;
  for (const std::string_view wanted : list) {
    const bool is_part = wanted.starts_with(std::string(stem) + '.');
    const std::size_t part = is_part ? to_integer(wanted.substr(stem.size() + 1)).value_or(0) : 0;
    if (part == 0 || std::ranges::count(parts, part - 1) > 0) {
      reading.fail("--columns takes a column of positions alone, or some of its parts, as in {}",
                   as_option(layout, *column, {1, 0}));
    }
    parts.push_back(part - 1);
  }
  const Norm norm = reading.asked_norm().value_or(Norm::euclidean);
  if (norm == Norm::haversine && parts.size() != 2) {
    reading.fail("haversine takes a latitude and a longitude");
  }
  reading.chosen_parts = parts;
  return parts_of(*column, std::move(parts), norm);
}

}  // namespace nukc::io
