#include "io/table/layout.hpp"

#include <algorithm>
#include <map>

#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "io/table/positions.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// The first of the rows that have the most usual number of cells and of numbers.
const SampleRow& first_usual_row(const Reading& reading, const Table& table) {
  std::map<std::size_t, std::size_t> widths;
  std::map<std::size_t, std::size_t> numbers;
  std::vector<const SampleRow*> rows = table.content();
  std::erase_if(rows, [](const SampleRow* row) { return row->values() == 0; });
  if (rows.empty()) {
    const SampleRow& last = *table.content().back();
    refuse_other_geometry(reading, last);
    reading.fail("no row holds a number; {} is {}", reading.row_name(last.line), shown(last.text()));
  }
  // Text may look like a position by chance, so positions count only where there are no numbers.
  const bool plain =
      2 * static_cast<std::size_t>(std::ranges::count(rows, 0, &SampleRow::numbers)) < rows.size();
  const auto count = [&](const SampleRow* row) { return plain ? row->numbers : row->values(); };
  for (const SampleRow* row : rows) ++widths[row->cells.size()], ++numbers[count(row)];
  const SampleRow& usual = **std::ranges::max_element(rows, {}, [&](const SampleRow* row) {
    return std::tuple(widths[row->cells.size()], numbers[count(row)], count(row));
  });
  return **std::ranges::find_if(rows, [&](const SampleRow* row) {
    return count(row) >= count(&usual) && (table.separator != ' ' || row->cells.size() == usual.cells.size());
  });
}

std::size_t known_names(const std::vector<std::string>& names) {
  return std::ranges::count_if(names, [](const std::string& name) { return role_of(name) != Role::unknown; });
}

/// The row's cells as names for the columns of `data`; none if they cannot be that.
std::vector<std::string> as_header(const Table& table, const SampleRow& row, const SampleRow& data) {
  std::vector<std::string> names = row.cells;
  if (row.comment && (names[0].size() > 1 || table.separator == ' ')) {
    names[0] = std::string(trim(std::string_view(names[0]).substr(1)));
    if (names[0].empty()) names.erase(names.begin());
  }
  // R writes no cell above the row names.
  const bool row_names = data.onward.starts_with('"') && row.onward.starts_with('"');
  if (names.size() + 1 == data.cells.size() &&
      (row_names || (known_names(names) > 1 &&
                     (table.separator == '\t' || (table.separator == ' ' && data.cells[0] == "1"))))) {
    if (!looks_numeric(data.cells[0]) || data.cells[0] == "1") names.insert(names.begin(), "");
  }
  if ((row.comment || table.separator == ' ') && names.size() != data.cells.size()) return {};
  if (row.numbers > 0 && (known_names(names) == 0 || row.numbers + 1 >= row.filled)) return {};
  if (row.filled == 1 && data.filled > 1 && !names[0].empty()) return {};
  bool named = false;
  for (std::size_t column = 0; column < data.cells.size(); ++column) {
    if (!looks_numeric(data.cells[column]) && (data.numbers > 0 || !is_position(data.cells[column]))) {
      continue;
    }
    if (column >= names.size()) return {};
    named |= has_letter(names[column]) && !is_missing(names[column]) && !looks_numeric(names[column]);
  }
  return named ? names : std::vector<std::string>();
}

/// Whether a row with numbers is a header all the same, as "name,2019,2020" or the ",0,1" of pandas.
bool is_numeric_header(const Reading& reading, const Table& table, const SampleRow& row) {
  if (!reading.options.header.empty()) return reading.options.header == "yes";
  if (&row == &table.sample.back() || row.cells.size() < 2) return false;
  const SampleRow& next = *(&row + 1);
  if (!std::all_of(row.cells.begin() + 1, row.cells.end(),
                   [](const auto& cell) { return to_integer(cell); })) {
    return false;
  }
  if (role_of(row.cells[0]) == Role::name && lower_case(row.cells[0]).size() <= 5 &&
      role_of(next.cells[0]) != Role::name) {
    return true;
  }
  const std::size_t skip = row.cells[0].empty() ? 1 : 0;
  for (std::size_t column = skip; column < row.cells.size(); ++column) {
    if (row.cells[column] != std::to_string(column - skip)) return false;
  }
  if (skip == 1) return !next.cells[0].empty();
  if (next.numbers > 0 &&
      std::ranges::none_of(next.cells, [](const auto& cell) { return to_integer(cell).has_value(); })) {
    reading.fail_on(row.line, "{} may be a point or the columns' numbers; pass --header no or --header yes",
                    shown(row.text()));
  }
  return false;
}

/// Whether a row above the data of a table without a header is free text. Fails where it may be a header that
/// does not fit, since then the rows are not split as their author meant.
bool is_title(const Reading& reading, const Table& table, const SampleRow& row, const SampleRow& data) {
  if (looks_numeric(row.cells[0]) || std::ranges::all_of(row.cells, is_missing)) return false;
  if (!has_letter(row.text())) return std::ranges::none_of(row.text(), is_digit);
  const bool prose =
      table.separator == ' ' && row.filled > row.numbers + 1 && row.cells.size() != data.cells.size();
  if (row.numbers > 0) return prose && (row.numbers < data.numbers || !looks_numeric(row.cells.back()));
  if (!reading.options.header.empty()) return true;
  const auto is_coordinate = [](const std::string& name) {
    return role_of(name) == Role::axis || role_of(name) == Role::latitude;
  };
  if (row.filled > 1 && (table.separator != ' ' || std::ranges::any_of(row.cells, is_coordinate))) {
    if (row.cells.size() == data.cells.size()) return false;
    reading.fail(
        "line {} has {} names, but line {} has {}; quote the cells that hold a separator or a decimal "
        "comma, or pass --header no if line {} is a title",
        row.line, row.extent, data.line, counted(data.cells.size(), "cell"), row.line);
  }
  if (table.separator == ',' && row.cells.size() == 1 && reading.options.decimal.empty() &&
      data.cells.size() == 2 && to_number(trim(data.text()), ',')) {
    reading.fail_on(data.line,
                    "{} may be one number or two; pass --decimal comma for one, --decimal point for two",
                    shown(data.text()));
  }
  return true;
}

Content column_content(const Table& table, const SampleRow& first, std::size_t column) {
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t positions = 0;
  bool digits_only = true;
  bool leading_zero = false;
  for (const SampleRow* row = &first; row <= &table.sample.back(); ++row) {
    const std::string_view cell = row->cell(column);
    if (row->comment || is_missing(cell)) continue;
    ++(looks_numeric(cell) ? numbers : texts);
    positions += row->positions > 0 && is_position(cell);
    digits_only &= to_integer(cell).has_value();
    leading_zero |= cell.size() > 1 && cell[0] == '0';
  }
  if (numbers + texts == 0) return Content::nothing;
  if (2 * positions > numbers + texts) return Content::positions;
  if (digits_only && leading_zero) return Content::codes;
  return numbers >= texts ? Content::numbers : Content::text;
}

/// Sets the names from the likeliest header down to `data`, and returns that row, if any.
const SampleRow* choose_header(const Reading& reading, const Table& table, const SampleRow& data,
                               Layout& layout) {
  if (reading.options.header == "no") return nullptr;
  const SampleRow* header = nullptr;
  std::pair<std::size_t, bool> best;
  for (const SampleRow* row = table.sample.data(); row < &data; ++row) {
    std::vector<std::string> names = as_header(table, *row, data);
    if (names.empty() || (header != nullptr && !header->comment && std::ranges::all_of(names, is_unit))) {
      continue;
    }
    const std::pair merit(row->comment || row->numbers > 0 ? 0 : known_names(names), !row->comment);
    if (header != nullptr && merit < best) continue;
    header = row;
    best = merit;
    layout.names = std::move(names);
  }
  if (header != nullptr && !header->comment) return header;
  const SampleRow* row = table.sample.data();
  while (row < &data && (row->comment || row->numbers == 0 || row->cells.size() != data.cells.size())) ++row;
  if (!is_numeric_header(reading, table, *row)) return header;
  layout.names = row->cells;
  return row;
}

}  // namespace

std::string Layout::column_name(std::size_t column) const {
  return names[column].empty() ? std::to_string(column + 1) : shown(names[column]);
}

std::string Layout::column_names(const std::vector<std::size_t>& columns) const {
  std::vector<std::string> list;
  list.reserve(columns.size());
  for (const std::size_t column : columns) list.push_back(column_name(column));
  return (columns.size() == 1 ? "column " : "columns ") + listed(list);
}

void refuse_other_geometry(const Reading& reading, const SampleRow& row) {
  const auto cell = std::ranges::find_if(row.cells, is_other_geometry);
  if (cell == row.cells.end() || is_position(*cell)) return;
  reading.fail_on(
      row.line,
      "the geometry {} is no point in well-known text; export a point for each shape, such as its "
      "centroid, or choose other coordinates with --columns",
      shown(*cell));
}

Layout find_layout(Reading& reading, const Table& table) {
  Layout layout;
  const SampleRow& data = first_usual_row(reading, table);
  const SampleRow* const header = choose_header(reading, table, data, layout);
  layout.has_header = header != nullptr;
  layout.usual_width = data.cells.size();

  for (const SampleRow* row = table.sample.data(); layout.first == nullptr; ++row) {
    if (row > &table.sample.back()) reading.fail("there is no data below the header");
    if (row == header) continue;
    if (row->comment && (row < header || row->values() < std::max<std::size_t>(data.numbers, 1))) {
      reading.pass_over_comment(row->line);
      continue;
    }
    const bool units = row->values() == 0 && !is_missing(row->cell(row->extent - 1)) &&
                       std::ranges::all_of(row->cells, is_unit);
    if (row < &data && !row->comment &&
        (header ? row < header || units : is_title(reading, table, *row, data))) {
      note_title(reading, *row);
    } else {
      layout.first = row;
    }
  }
  layout.names.resize(std::max(layout.names.size(), layout.usual_width));
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    layout.content.push_back(column_content(table, *layout.first, column));
  }
  return layout;
}

}  // namespace nukc::io
