// Splits decoded text into rows and cells, without copying it.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

/// The separator under which each line is one cell.
inline constexpr char kWholeLines = '\n';

/// Cells are trimmed and unquoted as in RFC 4180, and a quote that does not fit that form is plain text. Rows
/// with only empty cells are passed over. The separator ' ' stands for any run of spaces and tabs.
class Rows {
 public:
  Rows(const Reading& reading, std::string_view text, char separator, std::size_t first_line = 1)
      : reading_(reading), rest_(text), separator_(separator), next_line_(first_line) {}

  /// False at the end. Cells are valid until the next call.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }

  /// Empty past the row's end.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }

  /// The number of cells up to the last that is not empty.
  [[nodiscard]] std::size_t extent() const { return extent_; }

  [[nodiscard]] std::size_t line() const { return line_; }

  /// The text from the start of this row to the end of the file.
  [[nodiscard]] std::string_view onward() const { return onward_; }

  /// The row's first line as it stands in the file.
  [[nodiscard]] std::string_view text() const { return onward_.substr(0, onward_.find('\n')); }

  /// Whether the row begins with # or %. Such a row may still be data, with a label such as "#1".
  [[nodiscard]] bool marked() const { return marked_; }

  /// Whether the mark stands alone or is doubled, as in no label.
  [[nodiscard]] bool surely_comment() const;

 private:
  void split_row();
  void skip_blanks();
  bool take_quoted();
  void take_plain();

  const Reading& reading_;
  std::string_view rest_;
  std::string_view onward_;
  char separator_;
  std::size_t next_line_;
  std::size_t line_ = 0;
  std::size_t extent_ = 0;
  bool marked_ = false;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

}  // namespace nukc::io
