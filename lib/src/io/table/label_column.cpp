#include <algorithm>
#include <unordered_set>

#include "io/table/columns.hpp"
#include "io/table/names.hpp"

namespace nukc::io {
namespace {

bool tells_rows_apart(Rows rows, std::size_t column) {
  // Hashes take less memory than names, and a collision only passes a column over.
  std::unordered_set<std::size_t> seen;
  while (rows.next()) {
    if (rows.surely_comment()) continue;
    const std::string_view cell = rows.cell(column);
    if (cell.empty() || !seen.insert(std::hash<std::string_view>()(cell)).second) return false;
  }
  return true;
}

}  // namespace

std::optional<std::size_t> choose_label(const Reading& reading, const Table& table, const Layout& layout,
                                        const Coordinates& coordinates) {
  if (!reading.options.label.empty()) {
    return listed_columns(reading, layout.names, reading.options.label, "--label")[0];
  }

  std::vector<bool> is_coordinate(layout.names.size());
  for (const std::size_t column : coordinates.columns) is_coordinate[column] = true;
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    const Content content = layout.content[column];
    if (content == Content::nothing || content == Content::positions || is_coordinate[column]) continue;
    const Role role = role_of(layout.names[column]);
    if (role == Role::name) {
      ranked.emplace_back(0, column);
    } else if (role == Role::id && !canonical_name(layout.names[column]).starts_with("unnamed")) {
      ranked.emplace_back(1, column);
    } else if (content != Content::numbers && role == Role::unknown) {
      ranked.emplace_back(2, column);
    } else if (column == 0 && (layout.names[0].empty() || role == Role::id)) {
      ranked.emplace_back(3, column);
    }
  }
  if (ranked.empty()) return std::nullopt;
  std::ranges::sort(ranked);
  constexpr std::size_t kMostTried = 6;
  for (std::size_t i = 0; ranked.size() > 1 && i < std::min(ranked.size(), kMostTried) && ranked[i].first < 3;
       ++i) {
    if (tells_rows_apart(table.rows_from(reading, *layout.first), ranked[i].second)) return ranked[i].second;
  }
  return ranked[0].second;
}

}  // namespace nukc::io
