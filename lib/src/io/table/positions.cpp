#include "io/table/positions.hpp"

#include <algorithm>

#include "io/table/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// Removes "SRID=4326;" and the like, and returns the number or else 0.
std::uint64_t take_system(std::string_view& cell) {
  constexpr std::string_view kKey = "SRID=";
  const std::size_t end = cell.starts_with(kKey) ? cell.find(';') : std::string_view::npos;
  if (end == std::string_view::npos) return 0;
  const std::uint64_t system = to_integer(cell.substr(kKey.size(), end - kKey.size())).value_or(0);
  cell.remove_prefix(end + 1);
  return system;
}

bool take_brackets(std::string_view& cell) {
  const bool bracketed =
      (cell.starts_with('(') && cell.ends_with(')')) || (cell.starts_with('[') && cell.ends_with(']'));
  if (bracketed) cell = trim(cell.substr(1, cell.size() - 2));
  return bracketed;
}

/// What stands before the first parenthesis, in lower case and without blanks.
std::string geometry_kind(std::string_view cell) {
  constexpr std::size_t kLongest = 24;
  const std::size_t open = cell.substr(0, kLongest).find('(');
  std::string kind = open == std::string_view::npos ? "" : lower_case(cell.substr(0, open));
  std::erase_if(kind, is_blank);
  return kind;
}

}  // namespace

bool Position::scan(std::string_view cell) {
  values.clear();
  system = take_system(cell);
  const std::string kind = geometry_kind(cell);
  // GIS programs often save a point as a multipoint of one. R writes a vector as c(1, 2).
  const bool well_known = among_words(kind, "point pointz pointm pointzm multipoint multipointz");
  if (well_known || kind == "c") cell.remove_prefix(cell.find('('));
  const bool bracketed = take_brackets(cell);
  form = well_known ? Form::well_known : bracketed ? Form::bracketed : Form::bare;
  if (well_known) take_brackets(cell);
  const std::string_view gaps = !well_known && cell.find(',') != std::string_view::npos ? "," : " \t\n";
  while (!cell.empty()) {
    const std::size_t end = std::min(cell.find_first_of(gaps), cell.size());
    const std::string_view part = trim(cell.substr(0, end));
    if ((!part.empty() || gaps == ",") && !scan_number(part, '.', values.emplace_back())) return false;
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  if (kind.ends_with('m') && !values.empty()) values.pop_back();  // a measure is no coordinate
  return values.size() > 1;
}

bool is_position(std::string_view cell) {
  Position position;
  if (cell.find_first_of(", ") == std::string_view::npos || !position.scan(cell)) return false;
  if (position.form != Position::Form::bare) return true;
  if (looks_numeric(cell)) return false;
  const std::size_t points = std::ranges::count(cell, '.');
  if (cell.find(',') == std::string_view::npos) return points == position.values.size();
  return points > 0 || cell.find(", ") != std::string_view::npos;
}

bool is_other_geometry(std::string_view cell) {
  constexpr std::size_t kShortestBinary = 42;  // a point in the plane
  if (cell.size() >= kShortestBinary && cell.starts_with("010")) {
    return cell.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
  }
  take_system(cell);
  const std::string kind = geometry_kind(cell);
  return std::ranges::any_of(std::array{"linestring", "polygon", "multi", "geometrycollection"},
                             [&](const char* start) { return kind.starts_with(start); });
}

}  // namespace nukc::io
