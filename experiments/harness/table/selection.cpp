#include "harness/table/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "harness/store/record.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

using Line = StoredTable::Line;

constexpr const char* kRelations = "= != < <= > >=";

std::string known_column(const StoredTable& table, std::string_view name) {
  if (std::ranges::count(table.columns(), name) == 0) {
    throw InputError(
        fmt::format("{}: {}", table.name(), unknown_name("column", io::printable(name), table.columns())));
  }
  return std::string(name);
}

struct Condition {
  std::string column;
  std::string relation;
  std::string value;
  std::optional<double> number;

  [[nodiscard]] bool is_equality() const { return relation == "=" || relation == "!="; }

  [[nodiscard]] bool equals(const Line& line) const {
    return line.text(column) == value || (number && figure_in(line, column) == number);
  }

  [[nodiscard]] bool holds(const Line& line) const {
    if (is_equality()) return equals(line) == (relation == "=");
    const std::optional<double> cell = line.number(column);
    if (!cell) return false;
    if (cell == number) return relation.ends_with('=');
    return (cell < number) == relation.starts_with('<');
  }
};

/// A number, a status or a truth may be absent from a table. Any other text that no line has is a mistake.
void check_value(const StoredTable& table, const Condition& condition) {
  if (condition.number || condition.value.empty() || table.lines().empty()) return;
  std::set<std::string, std::less<>> values;
  for (const Line& line : table.lines()) values.emplace(line.text(condition.column));
  if (condition.column == "status") values.insert(kOutcomeNames.begin(), kOutcomeNames.end());
  if (condition.column == "reference_kind") values.insert({"optimum", "bound"});
  if (values.contains("true") || values.contains("false")) values.insert({"true", "false"});
  if (values.contains(condition.value)) return;
  values.erase("");
  const auto is_number = [](const std::string& value) { return io::to_number(value).has_value(); };
  if (std::ranges::all_of(values, is_number)) {
    throw InputError(fmt::format("--where: no row has {} as its {}, which is {}; the relations are {}",
                                 io::shown(condition.value), io::printable(condition.column),
                                 values.empty() ? "always empty" : "a number", kRelations));
  }
  const std::vector<std::string> known(values.begin(), values.end());
  throw InputError(
      fmt::format("{} The values are {}",
                  unknown_name("value of " + condition.column, io::printable(condition.value), known),
                  io::printable(io::listed(known))));
}

Condition condition_from(const StoredTable& table, std::string_view text) {
  const std::size_t start = std::min(text.find_first_of("=!<>"), text.size());
  const std::string_view rest = text.substr(start);
  const std::string_view relation =
      rest.substr(0, rest.size() > 1 && rest[1] == '=' && rest[0] != '=' ? 2 : 1);
  if (start == 0 || relation.empty() || relation == "!") {
    throw InputError(
        fmt::format("--where: {} is not a column, one of {}, and a value; a shell needs "
                    "quotes, as in --where 'ratio>3'",
                    io::shown(text), kRelations));
  }
  Condition condition{known_column(table, io::trim(text.substr(0, start))), std::string(relation),
                      std::string(io::trim(rest.substr(relation.size())))};
  condition.number = io::to_number(condition.value);
  if (condition.is_equality()) {
    check_value(table, condition);
  } else if (!condition.number || std::isnan(*condition.number)) {
    throw InputError(fmt::format("--where: {} compares with {}, which is not a number", io::shown(text),
                                 io::shown(condition.value)));
  }
  return condition;
}

void sort_by_column(const std::string& column, bool descending, Selection& lines) {
  struct Keyed {
    std::optional<double> figure;
    std::string_view text;
    const Line* line;

    [[nodiscard]] int rank() const { return figure ? 0 : text.empty() ? 2 : 1; }
  };
  std::vector<Keyed> keyed;
  keyed.reserve(lines.size());
  for (const Line* line : lines) keyed.push_back({figure_in(*line, column), line->text(column), line});
  std::ranges::stable_sort(keyed, [&](const Keyed& a, const Keyed& b) {
    if (a.rank() != b.rank()) return a.rank() < b.rank();
    if (a.figure) return descending ? a.figure > b.figure : a.figure < b.figure;
    return descending ? a.text > b.text : a.text < b.text;
  });
  std::ranges::transform(keyed, lines.begin(), &Keyed::line);
}

}  // namespace

std::optional<double> figure_in(const Line& line, std::string_view column) {
  if (column == "run" || column == "instance_id" || column == "environment") return std::nullopt;
  const std::optional<double> figure = io::to_number(line.text(column));
  return figure && !std::isnan(*figure) ? figure : std::nullopt;
}

std::vector<std::string> columns_named(const StoredTable& table, std::string_view list) {
  std::vector<std::string> columns;
  for (const std::string_view name : io::split_list(list)) columns.push_back(known_column(table, name));
  return columns;
}

Selection lines_where(const StoredTable& table, const std::vector<std::string>& conditions) {
  // A line must meet one condition of each group.
  std::map<std::string, std::vector<Condition>> groups;
  for (const std::string& text : conditions) {
    const Condition condition = condition_from(table, text);
    groups[condition.relation == "=" ? condition.column : text].push_back(condition);
  }
  Selection lines;
  for (const Line& line : table.lines()) {
    const auto is_met = [&](const auto& group) {
      return std::ranges::any_of(group.second,
                                 [&](const Condition& condition) { return condition.holds(line); });
    };
    if (std::ranges::all_of(groups, is_met)) lines.push_back(&line);
  }
  return lines;
}

void sort_lines(const StoredTable& table, std::string_view keys, Selection& lines) {
  std::vector<std::string_view> last_first = io::split_list(keys);
  std::ranges::reverse(last_first);
  for (const std::string_view key : last_first) {
    const std::size_t colon = std::min(key.find(':'), key.size());
    const std::string_view order = key.substr(colon);
    if (!order.empty() && order != ":asc" && order != ":desc") {
      throw InputError(fmt::format("--sort: {} is not COLUMN, COLUMN:asc or COLUMN:desc", io::shown(key)));
    }
    sort_by_column(known_column(table, key.substr(0, colon)), order == ":desc", lines);
  }
}

}  // namespace nukc::harness
