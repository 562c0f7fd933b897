#include "io/table/table.hpp"

#include <algorithm>

#include "io/table/numbers.hpp"
#include "io/table/positions.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

struct SeparatorFit {
  bool splits = false;     ///< at least half of the rows have several cells
  std::size_t digits = 0;  ///< in cells that are numbers
  std::size_t words = 0;   ///< other cells of the rows with numbers
};

/// Bare numbers in a row are also what the wrong separator leaves in one cell.
bool stands_as_position(const Table& table, const SampleRow& row, std::string_view cell) {
  if (!is_position(cell)) return false;
  if (!is_digit(cell.back()) || cell.find(table.separator) != std::string_view::npos) return true;
  return row.filled > 1 && table.separator != ' ' &&
         (table.separator != '\t' || cell.find(',') != std::string_view::npos);
}

SeparatorFit separator_fit(const Table& table) {
  SeparatorFit fit;
  std::size_t split = 0;
  const auto rows = table.content();
  for (const SampleRow* row : rows) {
    split += row->cells.size() > 1;
    if (row->numbers > 0 || !has_letter(row->text())) fit.words += row->filled - row->numbers;
    for (const std::string& cell : row->cells) {
      if (looks_numeric(cell) || (row->positions > 0 && stands_as_position(table, *row, cell))) {
        fit.digits += std::ranges::count_if(cell, is_digit);
      }
    }
  }
  fit.splits = split > 0 && 2 * split >= rows.size();
  return fit;
}

Table likeliest_table(const Reading& reading, std::string_view text) {
  const bool commas_are_decimal =
      reading.options.decimal == "comma" && text.find('"') == std::string_view::npos;
  Table best;
  SeparatorFit best_fit;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    if (separator == ',' && commas_are_decimal) continue;
    Table table = sample_table(reading, text, separator, 1);
    const SeparatorFit fit = separator_fit(table);
    bool better =
        fit.digits > best_fit.digits || (fit.digits == best_fit.digits && fit.splits && !best_fit.splits);
    // Spaces also stand inside names and addresses, where splitting finds house numbers and makes more words.
    if (separator == ' ' && best_fit.splits && best_fit.digits > 0) {
      better = better && fit.words < best_fit.words;
    }
    if (better || separator == '\t') {
      best = std::move(table);
      best_fit = fit;
    }
  }
  return best;
}

}  // namespace

std::vector<const SampleRow*> Table::content() const {
  std::vector<const SampleRow*> rows;
  for (const SampleRow& row : sample) {
    if (!row.comment) rows.push_back(&row);
  }
  return rows;
}

Table sample_table(const Reading& reading, std::string_view text, char separator, std::size_t first_line) {
  constexpr std::size_t kRows = 200;
  constexpr std::size_t kFewestRows = 8;
  constexpr std::size_t kBytes = 1 << 17;
  Table table{separator};
  std::vector<std::size_t> marked_with_numbers;
  std::size_t unmarked = 0;
  bool unmarked_numbers = false;
  for (Rows rows(reading, text, separator, first_line); rows.next();) {
    const bool enough_bytes = text.size() - rows.onward().size() > kBytes;
    if (unmarked >= kRows || (enough_bytes && unmarked + marked_with_numbers.size() >= kFewestRows)) {
      table.sample_is_whole = false;
      break;
    }
    SampleRow row{{rows.cells().begin(), rows.cells().end()}, rows.line(), rows.onward(), rows.extent()};
    row.filled = row.cells.size() - std::ranges::count(row.cells, "");
    row.numbers = std::ranges::count_if(row.cells, looks_numeric);
    row.positions = std::ranges::count_if(row.cells, is_position);
    row.comment = rows.marked();
    if (row.comment && enough_bytes && rows.surely_comment()) continue;
    if (row.comment && row.numbers > 0 && !rows.surely_comment()) {
      marked_with_numbers.push_back(table.sample.size());
    }
    unmarked += !row.comment;
    unmarked_numbers |= !row.comment && row.numbers > 0;
    table.sample.push_back(std::move(row));
  }
  if (!unmarked_numbers && marked_with_numbers.size() >= unmarked) {
    for (const std::size_t row : marked_with_numbers) table.sample[row].comment = false;
  }
  return table;
}

Table sniff_table(const Reading& reading, std::string_view text) {
  // Excel takes the separator from a first line such as "sep=;".
  const bool declared = text.size() > 5 && lower_case(text.substr(0, 4)) == "sep=" && text[5] == '\n' &&
                        text[4] != '\n' && text[4] != '"';
  return declared ? sample_table(reading, text.substr(6), text[4], 2) : likeliest_table(reading, text);
}

void note_title(Reading& reading, const SampleRow& row) {
  reading.note("{} is not read as data: {}", reading.row_name(row.line), shown(row.text()));
}

void pass_over_comment(Reading& reading, const Rows& rows, bool looks_like_data) {
  reading.pass_over_comment(rows.line(), looks_like_data ? rows.text() : "");
}

void pass_over_comments_above(Reading& reading, const Table& table, const SampleRow& first) {
  for (const SampleRow* row = table.sample.data(); row < &first; ++row) {
    if (row->comment) reading.pass_over_comment(row->line);
  }
}

void warn_of_total(Reading& reading) {
  if (reading.data.labels.empty()) return;
  const std::string& last = reading.data.labels.back();
  if (lower_case(last) == "grand total" || among_words(lower_case(last), "total totals sum average mean")) {
    reading.warn("the last row, {}, is read as a point", shown(last));
  }
}

void warn_of_sizes(Reading& reading, const SampleRow& row, std::string_view sizes, std::string_view read_as) {
  if (!reading.options.header.empty()) return;
  reading.warn("line {}, {}, may give the numbers of {}, and is read as {}; --header yes leaves it out",
               row.line, shown(row.text()), sizes, read_as);
}

}  // namespace nukc::io
