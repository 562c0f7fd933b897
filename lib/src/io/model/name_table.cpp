#include "io/model/name_table.hpp"

#include <algorithm>

#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

std::size_t known_in_column(const Table& table, const PlaceNames& names, std::size_t column) {
  return std::ranges::count_if(table.sample,
                               [&](const SampleRow& row) { return names.has(row.cell(column)); });
}

/// Names hold spaces and commas, and seldom digits, so the separator is the one that lays bare most of them.
Table table_of_names(Source& source, const PlaceNames& names) {
  Table best = source.table();
  const auto known = [&](const Table& table) {
    return std::ranges::count_if(table.sample, [&](const SampleRow& row) {
      return std::ranges::any_of(row.cells, [&](const std::string& cell) { return names.has(cell); });
    });
  };
  for (const char separator : {' ', '|', ',', ';', '\t', kWholeLines}) {
    Table table = sample_table(source.reading(), source.text(), separator);
    const bool tie_keeps_names_whole = best.separator == ' ' && separator == kWholeLines;
    if (known(table) + tie_keeps_names_whole > known(best)) best = std::move(table);
  }
  return best;
}

bool heads_names(std::string_view cell) {
  const Role role = role_of(cell);
  const bool numbered = !cell.empty() && is_digit(cell.back());
  return !numbered && (role == Role::name || role == Role::id ||
                       has_word_of(canonical_name(cell),
                                   "sites names points vertices nodes facility facilities depot depots store "
                                   "stores center centers stop stops town towns city cities place places "
                                   "location locations candidate candidates fixed existing class weight"));
}

/// The row of column names, if there is one. Titles may stand above a header of several columns.
const SampleRow* name_header(const Table& table, const PlaceNames& names, Beside beside) {
  const SampleRow* header = nullptr;
  const auto is_known = [&](const std::string& cell) { return names.has(cell); };
  for (const SampleRow* row : table.content()) {
    // pandas heads an unnamed series with a 0.
    const bool series = row->extent == 2 && row->cells[0].empty() && row->cells[1] == "0";
    if (!series && (row->numbers > 0 || std::ranges::any_of(row->cells, is_known))) break;
    if (series || (beside == Beside::weight && row->filled > 1 && !is_missing(row->cell(1))) ||
        std::ranges::any_of(row->cells, heads_names)) {
      if (row->filled > 1 || row == table.content()[0]) header = row;
      if (row->filled > 1) break;
    }
  }
  return header;
}

std::optional<std::size_t> value_column(const Reading& reading, const SampleRow& header,
                                        const SampleRow& first, std::size_t name_column, Beside beside) {
  if (beside == Beside::nothing) return std::nullopt;
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string name = canonical_name(header.cells[column]);
    if (beside == Beside::ball_class ? name == "class" : among_words(name, "weight weights")) return column;
    if (column != name_column && !name.empty() && role_of(name) != Role::id &&
        (header.extent == 2 || looks_numeric(first.cell(column)))) {
      numeric.push_back(column);
    }
  }
  if (beside == Beside::ball_class) return std::nullopt;
  if (numeric.size() != 1) {
    reading.fail_on(header.line, "cannot tell which column holds the weights; name it 'weight'");
  }
  return numeric[0];
}

/// The column with the most known names. Where numbers are names, its own name breaks a tie.
std::size_t column_of_names(const Table& table, const SampleRow& header, const PlaceNames& names) {
  std::size_t best = 0;
  std::tuple<bool, bool, std::size_t> best_merit;
  for (std::size_t column = 0; column < header.extent; ++column) {
    const std::string& name = header.cells[column];
    const Role role = role_of(name);
    const std::size_t known = known_in_column(table, names, column);
    const bool is_value = role == Role::group || role == Role::attribute;
    const bool is_row_index = name.empty() && header.filled > 1;
    const std::tuple merit(known > 0 && !is_value, !is_row_index, 2 * known + heads_names(name));
    if (merit > best_merit && (column == 0 || name != "0")) best = column, best_merit = merit;
  }
  return std::get<0>(best_merit) ? best : 0;
}

}  // namespace

std::vector<NamedRow> read_name_table(Source& source, const PlaceNames& names, Beside beside) {
  Reading& reading = source.reading();
  const Table table = table_of_names(source, names);
  const SampleRow* const header = name_header(table, names, beside);
  if (header == &table.sample.back()) reading.fail("there are no names below the header");
  const SampleRow& first = header != nullptr ? header[1] : table.sample[0];
  std::size_t name_column = 0;
  std::optional<std::size_t> column;
  if (header != nullptr) {
    for (const SampleRow* row = table.sample.data(); row < header; ++row) note_title(reading, *row);
    name_column = column_of_names(table, *header, names);
    column = value_column(reading, *header, first, name_column, beside);
  } else if (beside == Beside::weight || (beside == Beside::ball_class && first.extent == 2)) {
    column = 1;
  }
  const std::size_t width = header != nullptr ? header->cells.size() : 1 + column.has_value();
  const char* const noun = beside == Beside::weight ? "weight" : "class";
  const CellNumbers numbers(reading, table, first, {column.value_or(kMaxColumns)});

  std::vector<NamedRow> named;
  for (Rows rows = table.rows_from(reading, first); rows.next();) {
    const std::string_view name = rows.cell(name_column);
    if (rows.marked() && !names.has(name)) {
      reading.pass_over_comment(rows.line());
      continue;
    }
    if (rows.extent() > width) {
      reading.fail_on(rows.line(), "{} is not one name{}; a wider table needs a header", shown(rows.text()),
                      column ? fmt::format(" and its {}", noun) : "");
    }
    NamedRow row{rows.line(), std::string(name), names.find(reading, rows.line(), name)};
    if (column) row.value = numbers.quantity(reading, rows.line(), rows.cell(*column), noun);
    named.push_back(std::move(row));
  }
  if (named.empty()) reading.fail("there are no names");
  return named;
}

}  // namespace nukc::io
