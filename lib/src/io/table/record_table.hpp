// A table with a row for each JSON object and a column for each key.
#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include "io/table/table_text.hpp"

namespace nukc::io {

class RecordTable {
 public:
  explicit RecordTable(Source& source) : source_(source), json_(*source.json()), text_(source) {}

  /// Each of these adds to the current record, and the first fails if that has the key already.
  void add_cell(const std::string& key, std::string cell);

  /// The members of an object get columns such as "location.lat". A list of numbers is one cell.
  void add_value(const std::string& key, JsonDocument::Value value);

  void end_record();

  /// Makes the table the source's content. Messages call each record a `noun`, and count them from 1.
  void finish(std::string_view noun);

 private:
  Source& source_;
  const JsonDocument& json_;
  TableText text_;
  std::unordered_map<std::string, std::size_t> columns_;
  std::map<std::size_t, std::string> record_;
  std::size_t records_ = 0;
};

/// A value as a cell. Null is an empty one, and of an object or a nested list only the brackets remain.
std::string json_cell(const JsonDocument& json, JsonDocument::Value value);

}  // namespace nukc::io
