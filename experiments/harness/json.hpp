// JSON objects, written member by member and read by key, for the files and messages of the harness.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/digest.hpp"
#include "util/json_document.hpp"
#include "util/json_text.hpp"

namespace nukc::harness {

/// The newest of the result folder and everything in it; see store/format_version.hpp.
inline constexpr int kFolderFormatVersion = 3;

using TextMap = std::map<std::string, std::string>;

/// Leaves out what is empty or absent, which JsonView reads back as such.
class JsonObject {
 public:
  /// With `spread`, each member gets a line.
  explicit JsonObject(bool spread = false) : spread_(spread) {}

  JsonObject& raw(std::string_view key, std::string_view json);
  JsonObject& text(std::string_view key, std::string_view value);
  JsonObject& number(std::string_view key, std::optional<double> value);
  JsonObject& flag(std::string_view key, bool value);
  JsonObject& texts(std::string_view key, const std::vector<std::string>& values);
  JsonObject& text_map(std::string_view key, const TextMap& values);

  [[nodiscard]] std::string str() const { return "{" + members_ + (spread_ ? "\n}\n" : "}"); }

 private:
  bool spread_;
  std::string members_;
};

/// An object in a JsonFile. A member of the wrong kind is an InputError.
class JsonView {
 public:
  JsonView(const io::JsonDocument& document, io::JsonDocument::Value value)
      : document_(&document), value_(value) {}

  [[nodiscard]] std::optional<JsonView> object(std::string_view key) const;
  [[nodiscard]] std::vector<JsonView> objects(std::string_view key) const;
  [[nodiscard]] std::string text(std::string_view key) const;
  [[nodiscard]] std::optional<double> number(std::string_view key) const;
  [[nodiscard]] std::uint64_t count(std::string_view key) const;
  [[nodiscard]] bool flag(std::string_view key) const;
  [[nodiscard]] Digest digest(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
  [[nodiscard]] TextMap text_map(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> keys() const { return document_->keys(value_); }
  [[nodiscard]] bool is_object() const { return document_->kind(value_) == io::JsonKind::object; }
  [[nodiscard]] bool is_number() const { return document_->kind(value_) == io::JsonKind::number; }

 private:
  const io::JsonDocument* document_;
  io::JsonDocument::Value value_;
};

class JsonFile {
 public:
  /// Throws InputError, which begins with `name`, for bad syntax.
  JsonFile(std::string name, std::string_view text) : document_(std::move(name), text) {}
  JsonFile(const JsonFile&) = delete;
  JsonFile& operator=(const JsonFile&) = delete;

  [[nodiscard]] JsonView root() const { return {document_, io::JsonDocument::kRoot}; }
  void check_version() const { document_.check_version(kFolderFormatVersion); }

 private:
  io::JsonDocument document_;
};

}  // namespace nukc::harness
