// A file's content in the forms that the formats ask for. Each is made when it is first needed, and once.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/json_document.hpp"
#include "io/table/table.hpp"

namespace nukc::io {

class Source {
 public:
  Source(Reading& reading, std::string bytes);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] Reading& reading() const { return reading_; }

  /// Whether the file's name has one of the endings, such as ".edges .el", in any letter case.
  [[nodiscard]] bool has_ending(std::string_view endings) const;

  /// As in the file, until text() decodes them.
  [[nodiscard]] std::string_view bytes() const { return content_; }

  /// Fails on a binary or empty file.
  std::string_view text();

  const Table& table();

 private:
  Reading& reading_;
  std::string name_;
  std::string content_;
  bool decoded_ = false;
  std::optional<Table> table_;
};

}  // namespace nukc::io
