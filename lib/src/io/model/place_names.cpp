#include "io/model/name_table.hpp"
#include "util/text.hpp"

namespace nukc::io {

void PlaceNames::add_points(Index first) {
  const Dataset& data = input_.data;
  for (Index point = 0; point < data.points(); ++point) {
    add(data.labels.empty() ? std::to_string(point) : data.labels[point], first + point);
  }
}

void PlaceNames::add(const std::string& name, Index place) {
  const auto entry = places_.try_emplace(name, place).first;
  if (entry->second != place) entry->second.reset();
}

Index PlaceNames::find(const Reading& reading, std::size_t line, std::string_view name) const {
  if (const auto found = places_.find(std::string(name)); found != places_.end()) {
    if (found->second) return *found->second;
    reading.fail_on(line, "{} has more than one {} named {}; --label chooses a column that tells them apart",
                    input_.name, kind_, shown(name));
  }
  const std::string lower = lower_case(name);
  std::string hint;
  for (const auto& [known, place] : places_) {
    if (lower_case(known) == lower) hint = fmt::format("; did you mean {}?", shown(known));
  }
  if (hint.empty() && input_.data.labels.empty() && has("0")) {
    hint = "; it has no names, so give positions from 0";
  }
  reading.fail_on(line, "{} has no {} named {}{}", input_.name, kind_, shown(name), hint);
}

}  // namespace nukc::io
