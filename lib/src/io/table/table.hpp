// A delimited text file, with its separator found and its first rows at hand for the guesses that follow.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.hpp"

namespace nukc::io {

struct SampleRow {
  std::vector<std::string> cells;
  std::size_t line = 0;
  std::string_view onward;
  std::size_t extent = 0;     ///< cells up to the last that is not empty
  std::size_t filled = 0;     ///< cells that are not empty
  std::size_t numbers = 0;    ///< cells that look like a number
  std::size_t positions = 0;  ///< cells that hold several numbers
  bool comment = false;

  [[nodiscard]] std::size_t values() const { return numbers + positions; }

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }

  /// The row's first line as it stands in the file.
  [[nodiscard]] std::string_view text() const { return onward.substr(0, onward.find('\n')); }
};

struct Table {
  char separator = ',';
  std::vector<SampleRow> sample;
  bool sample_is_whole = true;

  /// All rows of the file from a row of the sample on.
  [[nodiscard]] Rows rows_from(const Reading& reading, const SampleRow& first) const {
    return {reading, first.onward, separator, first.line};
  }

  /// The sample without its comments.
  [[nodiscard]] std::vector<const SampleRow*> content() const;
};

Table sample_table(const Reading& reading, std::string_view text, char separator, std::size_t first_line = 1);

/// Takes the separator under which the most digits stand in cells that are numbers.
Table sniff_table(const Reading& reading, std::string_view text);

/// Tells the user that a line above the data was passed over.
void note_title(Reading& reading, const SampleRow& row);

/// Tells the user of a comment among the data, with a warning if it may well be data.
void pass_over_comment(Reading& reading, const Rows& rows, bool looks_like_data);

void pass_over_comments_above(Reading& reading, const Table& table, const SampleRow& first);

/// Warns if the last label is that of a spreadsheet's total.
void warn_of_total(Reading& reading);

/// Some programs write two sizes above their data, which then pass for its first row.
void warn_of_sizes(Reading& reading, const SampleRow& row, std::string_view sizes, std::string_view read_as);

}  // namespace nukc::io
