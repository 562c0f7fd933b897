#include "harness/json.hpp"

namespace nukc::harness {

JsonObject& JsonObject::raw(std::string_view key, std::string_view json) {
  if (json.empty()) return *this;
  if (!members_.empty()) members_ += spread_ ? "," : ", ";
  if (spread_) members_ += "\n  ";
  members_.append(io::json_string(key)).append(": ").append(json);
  return *this;
}

JsonObject& JsonObject::text(std::string_view key, std::string_view value) {
  return value.empty() ? *this : raw(key, io::json_string(value));
}

JsonObject& JsonObject::number(std::string_view key, std::optional<double> value) {
  return value ? raw(key, io::json_number(*value)) : *this;
}

JsonObject& JsonObject::flag(std::string_view key, bool value) { return value ? raw(key, "true") : *this; }

JsonObject& JsonObject::texts(std::string_view key, const std::vector<std::string>& values) {
  return raw(key, io::json_array(values, io::json_string));
}

JsonObject& JsonObject::text_map(std::string_view key, const TextMap& values) {
  JsonObject object;
  for (const auto& [name, value] : values) object.raw(name, io::json_string(value));
  return raw(key, object.str());
}

std::optional<JsonView> JsonView::object(std::string_view key) const {
  const auto member = document_->member(value_, key);
  if (!member) return std::nullopt;
  return JsonView(*document_, *member);
}

std::vector<JsonView> JsonView::objects(std::string_view key) const {
  std::vector<JsonView> views;
  if (const auto member = object(key)) {
    for (const auto item : document_->items(member->value_)) views.emplace_back(*document_, item);
  }
  return views;
}

std::string JsonView::text(std::string_view key) const {
  const auto member = object(key);
  return member ? document_->string(member->value_) : "";
}

std::optional<double> JsonView::number(std::string_view key) const {
  const auto member = object(key);
  if (!member || document_->kind(member->value_) == io::JsonKind::null) return std::nullopt;
  return document_->number(member->value_);
}

std::uint64_t JsonView::count(std::string_view key) const {
  const auto member = object(key);
  return member ? document_->whole_number(member->value_) : 0;
}

bool JsonView::flag(std::string_view key) const {
  const auto member = object(key);
  return member && document_->boolean(member->value_);
}

Digest JsonView::digest(std::string_view key) const {
  const auto value = from_hex(text(key));
  if (!value) document_->fail(value_, fmt::format("\"{}\" is not 16 hexadecimal digits", key));
  return *value;
}

std::vector<std::string> JsonView::texts(std::string_view key) const {
  std::vector<std::string> values;
  for (const JsonView& item : objects(key)) values.push_back(document_->string(item.value_));
  return values;
}

TextMap JsonView::text_map(std::string_view key) const {
  TextMap values;
  if (const auto member = object(key)) {
    for (const std::string& name : member->keys()) values[name] = member->text(name);
  }
  return values;
}

}  // namespace nukc::harness
