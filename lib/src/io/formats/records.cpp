// A table in JSON: a list of objects or of lists, the same as lines or under a key, or a list or an object
// for each column.
#include <algorithm>
#include <ranges>

#include "io/formats/formats.hpp"
#include "io/table/names.hpp"
#include "io/table/record_table.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

bool lists_records(const JsonDocument& json, JsonDocument::Value value) {
  if (json.kind(value) != JsonKind::array) return false;
  const auto items = json.items(value);
  return !items.empty() && json.kind(items[0]) >= JsonKind::array;
}

void tabulate_lists(Source& source, const std::vector<JsonDocument::Value>& rows,
                    std::optional<JsonDocument::Value> header) {
  const JsonDocument& json = *source.json();
  TableText table(source);
  std::vector<JsonDocument::Value> lists(header.has_value(), header.value_or(0));
  lists.insert(lists.end(), rows.begin(), rows.end());
  for (std::size_t row = 0; row < lists.size(); ++row) {
    std::size_t column = 0;
    for (const auto item : json.items(lists[row])) {
      table.add(row, column++, json.kind(item) == JsonKind::null ? "null" : json_cell(json, item));
    }
    if (column == 0) json.fail(lists[row], "the list is empty");
  }
  if (header) source.reading().options.header = "yes";
  source.tabulate(table.text(), "record", header ? 0 : 1);
}

void tabulate_list(Source& source, JsonDocument::Value list, std::optional<JsonDocument::Value> header) {
  const JsonDocument& json = *source.json();
  const auto items = json.items(list);
  if (!items.empty() && json.kind(items[0]) == JsonKind::array) return tabulate_lists(source, items, header);
  RecordTable table(source);
  for (const auto item : items) {
    if (json.kind(item) != JsonKind::object) json.fail(item, "a record must be an object");
    table.add_value("", item);
    table.end_record();
  }
  table.finish("record");
}

/// pandas writes an object for each column, with the same keys in each.
void tabulate_columns(Source& source) {
  const JsonDocument& json = *source.json();
  const auto columns = json.members(JsonDocument::kRoot);
  const JsonDocument::Value first = columns[0].second;
  const bool keyed = json.kind(first) == JsonKind::object;
  const std::vector<std::string> keys = keyed ? json.keys(first) : std::vector<std::string>();
  std::vector<std::vector<JsonDocument::Value>> cells;
  for (const auto& [name, column] : columns) {
    auto& values = cells.emplace_back(keyed ? std::vector<JsonDocument::Value>() : json.items(column));
    if (keyed) std::ranges::copy(json.members(column) | std::views::values, std::back_inserter(values));
    if (values.size() != cells[0].size() || (keyed && json.keys(column) != keys)) {
      json.fail(column, fmt::format("this column has other rows than {}", shown(columns[0].first)));
    }
  }
  // The members may as well be points under their names, as in {"Bern": {"lat": 46.9, "lon": 7.4}}.
  const auto is_unknown = [](const auto& column) { return role_of(column.first) == Role::unknown; };
  const bool by_rows = columns.size() > cells[0].size() && (keyed ? !keys.empty() && has_letter(keys[0])
                                                                  : std::ranges::all_of(columns, is_unknown));
  RecordTable table(source);
  for (std::size_t row = 0; row < (by_rows ? columns.size() : cells[0].size()); ++row) {
    if (keyed || by_rows) table.add_cell("", by_rows ? std::string(columns[row].first) : keys[row]);
    if (by_rows) table.add_value(keyed ? "" : "position", columns[row].second);
    for (std::size_t column = 0; !by_rows && column < columns.size(); ++column) {
      table.add_value(std::string(columns[column].first), cells[column][row]);
    }
    table.end_record();
  }
  table.finish("record");
}

bool has_columns(const JsonDocument& json) {
  const auto members = json.members(JsonDocument::kRoot);
  return members.size() > 1 && std::ranges::all_of(members, [&](const auto& member) {
           return json.kind(member.second) >= JsonKind::array &&
                  json.kind(member.second) == json.kind(members[0].second) &&
                  !lists_records(json, member.second);
         });
}

}  // namespace

bool is_records(Source& source) {
  const JsonDocument* json = source.json();
  if (json == nullptr || json->kind(JsonDocument::kRoot) < JsonKind::array) return false;
  if (json->kind(JsonDocument::kRoot) == JsonKind::array) return true;
  // An instance file that lacks its version must not lose its other keys, and a solution is no table.
  for (const char* key : {"format_version", "radii", "counts", "metric", "matrix", "costs", "centers"}) {
    if (json->member(JsonDocument::kRoot, key)) return false;
  }
  for (const auto& [key, beside] : {std::pair("points", "labels"), std::pair("edges", "vertices")}) {
    if (json->member(JsonDocument::kRoot, key) && json->member(JsonDocument::kRoot, beside)) return false;
  }
  return has_columns(*json) ||
         std::ranges::any_of(json->members(JsonDocument::kRoot),
                             [&](const auto& member) { return lists_records(*json, member.second); });
}

void unwrap_records(Source& source) {
  Reading& reading = source.reading();
  if (!is_records(source)) reading.fail("this is no list of JSON records");
  const JsonDocument& json = *source.json();
  if (json.kind(JsonDocument::kRoot) == JsonKind::array) {
    return tabulate_list(source, JsonDocument::kRoot, {});
  }
  if (has_columns(json)) return tabulate_columns(source);

  std::vector<std::string> keys = json.keys(JsonDocument::kRoot);
  std::vector<std::string> lists;
  for (const auto& [key, value] : json.members(JsonDocument::kRoot)) {
    if (lists_records(json, value)) lists.emplace_back(key);
  }
  const std::string key = lists[reading.choose_part("list", lists)];
  // pandas, told to split, writes the names of the columns beside "data".
  const auto header = key == "data" ? json.member(JsonDocument::kRoot, "columns") : std::nullopt;
  std::erase_if(keys,
                [&](const std::string& other) { return other == key || (header && other == "columns"); });
  std::ranges::transform(keys, keys.begin(), shown);
  if (!keys.empty()) reading.note("keys that are not used: {}", listed(keys));
  tabulate_list(source, *json.member(JsonDocument::kRoot, key), header);
}

}  // namespace nukc::io
