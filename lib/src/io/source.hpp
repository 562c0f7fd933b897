// A file's content in the forms that the formats ask for. Each is made when it is first needed, and once.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/reading.hpp"
#include "io/table/table.hpp"
#include "util/json_document.hpp"

namespace nukc::io {

class Source {
 public:
  Source(Reading& reading, std::string bytes);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] Reading& reading() const { return reading_; }

  /// Without the endings of what has been unpacked, or the name of the member taken from an archive.
  [[nodiscard]] const std::filesystem::path& name() const { return name_; }

  /// Whether the name has one of the endings, such as ".edges .el", in any letter case.
  [[nodiscard]] bool has_ending(std::string_view endings) const;

  /// As in the file, until text() decodes them.
  [[nodiscard]] std::string_view bytes() const { return content_; }

  /// Fails on a binary or empty file.
  std::string_view text();

  /// Null unless the text begins as JSON does. JSON lines are an array. Fails on bad syntax.
  const JsonDocument* json();

  const Table& table();

  /// Goes on with what was packed in the content.
  void unpack(std::string bytes, std::filesystem::path name);

  /// Goes on with comma-separated text. Messages call each line a `row_noun`, and count from `first_row`.
  void tabulate(std::string text, std::string_view row_noun, std::size_t first_row);
  [[nodiscard]] bool is_tabulated() const { return first_row_.has_value(); }

  /// Fails unless `packed` bytes, or else the whole file, may grow to `size` and there is memory for that.
  void check_growth(std::size_t size, std::optional<std::size_t> packed = std::nullopt) const;

 private:
  Reading& reading_;
  std::filesystem::path name_;
  std::string content_;
  std::size_t file_size_;
  std::size_t layers_ = 0;
  bool decoded_ = false;
  std::optional<std::size_t> first_row_;
  std::optional<JsonDocument> json_;
  std::optional<Table> table_;
};

}  // namespace nukc::io
