#include "io/table/record_table.hpp"

#include "util/text.hpp"

namespace nukc::io {

void RecordTable::add_cell(const std::string& key, std::string cell) {
  const auto [entry, added] = columns_.try_emplace(key, columns_.size());
  if (added) text_.add(0, entry->second, key);
  if (!record_.emplace(entry->second, std::move(cell)).second) {
    source_.reading().fail("record {} has the key {} twice", records_ + 1, shown(key));
  }
}

void RecordTable::add_value(const std::string& key, JsonDocument::Value value) {
  if (json_.kind(value) != JsonKind::object) return add_cell(key, json_cell(json_, value));
  for (const auto& [name, member] : json_.members(value)) {
    add_value(fmt::format("{}{}{}", key, key.empty() ? "" : ".", name), member);
  }
}

void RecordTable::end_record() {
  ++records_;
  bool filled = false;
  for (const auto& [column, cell] : record_) {
    text_.add(records_, column, cell);
    filled |= !trim(cell).empty();
  }
  // A blank row would be passed over without a word.
  if (!filled) source_.reading().fail("record {} has no values", records_);
  record_.clear();
}

void RecordTable::finish(std::string_view noun) {
  Reading& reading = source_.reading();
  if (records_ == 0) reading.fail("there is no {}", noun);
  if (reading.options.header == "no") reading.fail("--header no does not apply to JSON objects");
  reading.options.header = "yes";
  source_.tabulate(text_.text(), noun, 0);
}

std::string json_cell(const JsonDocument& json, JsonDocument::Value value) {
  const JsonKind kind = json.kind(value);
  if (kind == JsonKind::null) return "";
  if (kind == JsonKind::boolean) return json.boolean(value) ? "true" : "false";
  if (kind == JsonKind::object) return "{...}";
  if (kind != JsonKind::array) return json.name(value);
  std::string list;
  for (const auto item : json.items(value)) {
    if (!list.empty()) list += ", ";
    list += json.kind(item) == JsonKind::array  ? "[...]"
            : json.kind(item) == JsonKind::null ? "null"
                                                : json_cell(json, item);
  }
  return "[" + list + "]";
}

}  // namespace nukc::io
