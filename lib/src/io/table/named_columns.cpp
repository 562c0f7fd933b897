#include "io/table/named_columns.hpp"

#include <algorithm>
#include <map>

#include "io/table/names.hpp"
#include "util/text.hpp"

namespace nukc::io {

namespace {

std::string option_name(const Layout& layout, std::size_t column) {
  const std::string& name = layout.names[column];
  const bool plain = has_letter(name) && as_argument(name) == name && name.find(',') == std::string::npos &&
                     name[0] != '-' && std::ranges::count(layout.names, name) == 1;
  return plain ? name : std::to_string(column + 1);
}

}  // namespace

std::string as_option(const Layout& layout, const Columns& columns) {
  constexpr std::size_t kMostByName = 8;
  std::string list;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    std::size_t last = i;
    while (columns.size() > kMostByName && last + 1 < columns.size() &&
           columns[last + 1] == columns[last] + 1) {
      ++last;
    }
    list += i > 0 ? "," : "";
    list +=
        last > i ? fmt::format("{}-{}", columns[i] + 1, columns[last] + 1) : option_name(layout, columns[i]);
    i = last;
  }
  return "--columns " + list;
}

std::string as_option(const Layout& layout, std::size_t column, const std::array<std::size_t, 2>& parts) {
  return fmt::format("--columns {0}.{1},{0}.{2}", option_name(layout, column), parts[0] + 1, parts[1] + 1);
}

void ask_for_columns(const Reading& reading, const Layout& layout, const Columns& candidates,
                     const Columns& example) {
  if (candidates.size() == 1) {
    reading.fail("only {} holds numbers; if the points lie along it, pass {}",
                 layout.column_names(candidates), as_option(layout, example));
  }
  reading.fail("cannot tell which of {} to take as coordinates; choose them, as in {}",
               layout.column_names(candidates), as_option(layout, example));
}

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
    ask_for_columns(reading, layout, all, found.back());
  }
  return found.empty() ? Columns() : found[0];
}

}  // namespace nukc::io
