// The coordinates in a file of sites or fixed centers, which must be those of the input.
#include <algorithm>

#include "io/table/columns.hpp"
#include "io/table/names.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

bool names_an_angle(std::string_view name) {
  return role_of(name) == Role::latitude || role_of(name) == Role::longitude;
}

/// Whether two names may stand for one coordinate. A name such as "2" says nothing.
bool is_same_axis(std::string_view first, std::string_view second) {
  if (!has_letter(first) || !has_letter(second)) return true;
  if (names_an_angle(first)) return role_of(first) == role_of(second);
  const std::string units[] = {unit_in(first), unit_in(second)};
  return canonical_name(first) == canonical_name(second) &&
         (units[0] == units[1] || units[0].empty() || units[1].empty());
}

}  // namespace

Columns columns_as_in_input(const Reading& input, const Layout& layout) {
  if (!layout.has_header) {
    return layout.usual_width == input.table_width ? input.coordinate_columns : Columns();
  }
  Columns columns;
  for (const std::string& axis : input.data.axes) {
    const auto found = std::ranges::find(layout.names, lower_case(axis), lower_case);
    if (axis.empty() || found == layout.names.end()) return {};
    columns.push_back(found - layout.names.begin());
  }
  // A further axis shows that the two files differ.
  const Columns axes = columns_where(layout, [&](std::size_t column) {
    return role_of(layout.names[column]) == Role::axis && layout.content[column] != Content::nothing;
  });
  const bool detected =
      input.options.columns.empty() && !columns.empty() && role_of(layout.names[columns[0]]) == Role::axis;
  return detected && axes.size() > columns.size() ? Columns() : columns;
}

void check_same_axes(const Reading& reading, const Layout& layout, const Coordinates& chosen) {
  const Reading& input = *reading.input;
  const std::vector<std::string>& axes = input.data.axes;
  std::vector<std::string> theirs;
  bool same = true;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (has_letter(axes[i])) theirs.push_back(shown(axes[i]));
    same &= i >= chosen.axes.size() || is_same_axis(axes[i], chosen.axes[i]);
  }
  const bool degrees_in_a_plane = theirs.empty() && input.options.metric.empty() &&
                                  chosen.norm != Norm::haversine && names_an_angle(chosen.axes[0]);
  if (same && !degrees_in_a_plane) return;
  reading.fail("the coordinates are in {}, but {} has {}; give both in the same columns and units",
               layout.column_names(chosen.columns), input.name,
               theirs.empty() ? "plane coordinates" : listed(theirs));
}

}  // namespace nukc::io
