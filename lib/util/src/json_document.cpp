#include "util/json_document.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "util/fail.hpp"
#include "util/limits.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {

/// The handler of nlohmann's event parser.
class JsonDocument::Builder {
 public:
  explicit Builder(JsonDocument& document) : document_(document) {}

  bool null() { return add({}); }
  bool boolean(bool value) { return add({JsonKind::boolean, value ? 1.0 : 0.0}); }
  bool number_integer(std::int64_t value) { return add_integer(value); }
  bool number_unsigned(std::uint64_t value) { return add_integer(value); }
  bool number_float(double value, const std::string& /*text*/) { return add({JsonKind::number, value}); }
  bool binary(nlohmann::json::binary_t& /*bytes*/) { return null(); }
  bool key(std::string& text) { return string(text); }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::array); }
  bool end_object() { return end_array(); }

  bool string(std::string& text) {
    document_.strings_.push_back(text);
    return add({JsonKind::string, 0, document_.strings_.size() - 1});
  }

  bool end_array() {
    document_.tokens_[open_.back()].link = document_.tokens_.size();
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
    const std::string_view message = error.what();
    fail_in(document_.name_, "",
            fmt::format("bad JSON: {}", printable(message.substr(message.find("] ") + 2, 200))));
  }

 private:
  bool add(Token token) {
    document_.tokens_.push_back(token);
    return true;
  }

  /// An id may have more digits than a double, so those are kept as text too.
  template <class Integer>
  bool add_integer(Integer value) {
    const auto number = static_cast<double>(value);
    if (std::abs(number) < 0x1p53) return add({JsonKind::number, number});
    document_.strings_.push_back(std::to_string(value));
    return add({JsonKind::number, number, document_.strings_.size()});
  }

  bool open(JsonKind kind) {
    if (open_.size() == kMaxDepth) {
      fail_in(document_.name_, "", fmt::format("nested deeper than the limit of {} levels", kMaxDepth));
    }
    open_.push_back(document_.tokens_.size());
    return add({kind});
  }

  JsonDocument& document_;
  std::vector<Value> open_;
};

JsonDocument::JsonDocument(std::string name, std::string_view text) : name_(std::move(name)) {
  Builder builder(*this);
  nlohmann::json::sax_parse(text, &builder);
}

JsonDocument::Value JsonDocument::after(Value value) const {
  return kind(value) >= JsonKind::array ? tokens_[value].link : value + 1;
}

void JsonDocument::fail(Value value, std::string_view cause) const {
  std::string path;
  for (Value outer = kRoot; outer != value;) {
    const bool keyed = kind(outer) == JsonKind::object;
    std::size_t position = 0;
    Value inner = outer + 1 + keyed;
    for (; after(inner) <= value; inner = after(inner) + keyed) ++position;
    path += keyed ? fmt::format("{}{}", path.empty() ? "" : ".", printable(string(inner - 1)))
                  : fmt::format("[{}]", position);
    outer = inner;
  }
  fail_in(name_, path, cause);
}

void JsonDocument::expect(Value value, JsonKind expected, std::string_view what) const {
  constexpr const char* kNames[] = {"null", "true or false", "a number", "a string", "an array", "an object"};
  if (kind(value) != expected) {
    fail(value, fmt::format("expected {}, not {}", what, kNames[static_cast<int>(kind(value))]));
  }
}

std::optional<JsonDocument::Value> JsonDocument::member(Value object, std::string_view key) const {
  expect(object, JsonKind::object, "an object");
  std::optional<Value> found;
  for (Value at = object + 1; at < after(object); at = after(at + 1)) {
    if (string(at) != key) continue;
    if (found) fail(at + 1, "the key occurs twice");
    found = at + 1;
  }
  return found;
}

std::vector<std::string> JsonDocument::keys(Value object) const {
  expect(object, JsonKind::object, "an object");
  std::vector<std::string> names;
  for (Value at = object + 1; at < after(object); at = after(at + 1)) names.push_back(string(at));
  return names;
}

std::vector<JsonDocument::Value> JsonDocument::items(Value array) const {
  expect(array, JsonKind::array, "an array");
  std::vector<Value> values;
  for (Value at = array + 1; at < after(array); at = after(at)) values.push_back(at);
  return values;
}

std::vector<std::pair<std::string_view, JsonDocument::Value>> JsonDocument::members(Value object) const {
  expect(object, JsonKind::object, "an object");
  std::vector<std::pair<std::string_view, Value>> all;
  for (Value at = object + 1; at < after(object); at = after(at + 1)) all.emplace_back(string(at), at + 1);
  return all;
}

std::pair<std::vector<double>, std::size_t> JsonDocument::rows(Value array, std::optional<double> null,
                                                               std::size_t width) const {
  const std::vector<Value> lists = items(array);
  if (lists.empty()) fail(array, "there are no points");
  if (width == 0) width = std::max<std::size_t>(items(lists[0]).size(), 1);
  std::vector<double> values;
  for (const Value list : lists) {
    const std::vector<Value> row = items(list);
    if (row.size() != width) fail(list, fmt::format("{}, not {}", counted(row.size(), "number"), width));
    for (const Value item : row) {
      values.push_back(null && kind(item) == JsonKind::null ? *null : number(item));
    }
  }
  return {std::move(values), width};
}

double JsonDocument::number(Value value) const {
  expect(value, JsonKind::number, "a number");
  return tokens_[value].number;
}

std::uint64_t JsonDocument::whole_number(Value value) const {
  const double x = number(value);
  if (x < 0 || x != std::floor(x) || x > 0x1p64) {
    fail(value, fmt::format("{} is not a whole number from 0 up", x));
  }
  return x == 0x1p64 ? UINT64_MAX : static_cast<std::uint64_t>(x);
}

const std::string& JsonDocument::string(Value value) const {
  expect(value, JsonKind::string, "a string");
  return strings_[tokens_[value].link];
}

bool JsonDocument::boolean(Value value) const {
  expect(value, JsonKind::boolean, "true or false");
  return tokens_[value].number != 0;
}

std::string JsonDocument::name(Value value) const {
  if (kind(value) != JsonKind::number) return string(value);
  return tokens_[value].link > 0 ? strings_[tokens_[value].link - 1] : fmt::format("{}", number(value));
}

void JsonDocument::check_version(int newest) const {
  const auto version = member(kRoot, "format_version");
  if (!version) return;
  if (whole_number(*version) == 0) fail(*version, "versions begin at 1");
  if (number(*version) > newest) {
    fail_in(name_, "",
            fmt::format("format version {} is newer than the {} that this nukc reads; update nukc",
                        number(*version), newest));
  }
}

}  // namespace nukc::io
