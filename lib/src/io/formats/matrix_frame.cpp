#include "io/formats/matrix_frame.hpp"

#include <algorithm>
#include <span>

#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using SampleRows = std::span<const SampleRow* const>;

bool is_word(std::string_view cell) { return !is_missing(cell) && !looks_numeric(cell) && cell != "∞"; }

std::size_t empty_lead(const SampleRow& row) {
  return std::ranges::find_if_not(row.cells, &std::string::empty) - row.cells.begin();
}

bool is_matrix_title(const Table& table, SampleRows rows) {
  if (rows.size() < 2 || !is_word(rows[0]->cell(empty_lead(*rows[0])))) return false;
  const SampleRow& next = *rows[1];
  if (rows[0]->filled == 1) {
    // A lower triangle without its diagonal begins with a bare name.
    return !(next.filled == 2 && next.numbers == 1 && is_word(next.cells[0]) &&
             !(to_number(next.cell(1)) == 0));
  }
  if (rows[0]->filled < rows[0]->numbers + 2) return false;
  if (are_stock_names(rows[0]->cells)) return false;
  // A row of NA is one of distances.
  const bool has_names = next.numbers == 0 && (next.filled == 1 || !is_missing(next.cell(next.extent - 1)));
  return has_names ||
         (table.separator == ' ' && rows.size() > 2 && next.extent == rows[2]->extent &&
          rows[0]->extent != next.extent && rows[0]->extent + is_word(next.cells[0]) != next.extent);
}

/// Whether the first row is the number of points, as in PHYLIP, and not the start of a triangle.
bool is_point_count(SampleRows rows) {
  if (rows.size() < 2 || rows[0]->extent != 1 || to_integer(rows[0]->cells[0]).value_or(0) == 0) return false;
  return rows[1]->extent != 2 || is_word(rows[1]->cells[0]) || (rows.size() == 3 && rows[2]->extent < 3);
}

/// Whether `next` begins a lower triangle as R prints it: with the second name, and no diagonal.
bool begins_printed_triangle(const SampleRow& header, const SampleRow& next, std::size_t margin) {
  return header.extent > margin + 1 && !header.cell(margin).empty() && next.extent == margin + 2 &&
         next.cell(margin) == header.cell(margin + 1) && to_number(next.cell(margin + 1)).value_or(0) > 0;
}

bool is_matrix_header(const SampleRow& row, const SampleRow* next, std::size_t margin) {
  std::size_t words = 0;
  for (std::size_t column = margin + 1; column < row.extent; ++column) words += is_word(row.cells[column]);
  if (words > 0 && (row.numbers == 0 || (!looks_numeric(row.cell(margin)) && words > 1))) return true;
  if (next == nullptr || row.extent < margin + 2) return false;
  // pandas numbers the columns beside named rows.
  if (row.cell(margin).empty() && is_word(next->cell(margin)) && row.extent > margin + 2 &&
      are_stock_names({row.cells.begin() + margin + 1, row.cells.begin() + row.extent})) {
    return true;
  }
  // The names are numbers. Either they stand beside the rows too, or they count the columns.
  const std::string_view corner = row.cell(margin);
  if (!looks_numeric(corner) && !next->cell(margin).empty() && row.cell(margin + 1) == next->cell(margin)) {
    return to_number(next->cell(margin + 1)) == 0 || is_word(corner);
  }
  if (next->extent == row.extent + 1 && next->cell(margin) == corner &&
      to_number(next->cell(margin + 1)) == 0) {
    return true;
  }
  const std::size_t start = corner == "0" ? 0 : 1;
  for (std::size_t column = margin; column < row.extent; ++column) {
    if (row.cells[column] != std::to_string(start + column - margin)) return false;
  }
  return (next->extent == row.extent && to_number(next->cell(margin)) == 0) ||
         (row.extent > margin + 3 && begins_printed_triangle(row, *next, margin));
}

}  // namespace

bool is_same_name(std::string_view column, std::string_view row) {
  if (lower_case(column) == lower_case(row)) return true;
  if (column.starts_with("[,")) return row == fmt::format("[{},]", column.substr(2, column.size() - 3));
  if (!row.empty() && !has_letter(row.substr(0, 1)) && column.starts_with('X')) column.remove_prefix(1);
  return std::ranges::equal(lower_case(column), lower_case(row), [](char rewritten, char c) {
    return rewritten == c || (rewritten == '.' && !is_digit(c) && !has_letter({&c, 1}));
  });
}

bool are_stock_names(const std::vector<std::string>& names) {
  const std::string stem = without_number(names[0]);
  if (!stem.empty() && !among_words(lower_case(stem), "v x var col column")) return false;
  const std::size_t start = names[0] == stem + "0" ? 0 : 1;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i] != stem + std::to_string(start + i)) return false;
  }
  return true;
}

MatrixFrame find_matrix_frame(const ReadOptions& options, const Table& table) {
  MatrixFrame frame;
  const std::vector<const SampleRow*> content = table.content();
  SampleRows rows = content;
  for (; is_matrix_title(table, rows); rows = rows.subspan(1)) frame.titles.push_back(rows[0]);
  if (options.header != "no" && is_point_count(rows)) {
    frame.declared = *to_integer(rows[0]->cells[0]);
    rows = rows.subspan(1);
  }
  // A margin cannot be told from the empty diagonal of an upper triangle, except by what follows it.
  frame.margin =
      empty_lead(**std::ranges::min_element(rows, {}, [](const SampleRow* row) { return empty_lead(*row); }));
  const std::string_view first_cell = rows[0]->cell(empty_lead(*rows[0]));
  const bool steps_right = rows.size() == 1 || empty_lead(*rows[1]) == empty_lead(*rows[0]) + 1;
  if (frame.margin > 0 && steps_right && to_number(first_cell) != 0 && !is_word(first_cell)) --frame.margin;

  const SampleRow& top = *rows[0];
  const SampleRow* const next = rows.size() > 1 ? rows[1] : nullptr;
  const bool header =
      options.header.empty() ? is_matrix_header(top, next, frame.margin) : options.header == "yes";
  frame.first = header ? next : &top;
  if (frame.first == nullptr) return frame;
  const std::string_view lead = frame.first->cell(frame.margin);
  frame.row_labels = is_word(lead);
  if (!header) return frame;

  frame.names.assign(top.cells.begin() + frame.margin, top.cells.begin() + top.extent);
  if (begins_printed_triangle(top, *frame.first, frame.margin)) {
    frame.row_labels = true;
    frame.declared = frame.names.size();
    return frame;
  }
  const bool named_beside = frame.names.size() > 1 && !lead.empty() && is_same_name(frame.names[1], lead) &&
                            (frame.row_labels || !looks_numeric(frame.names[0]));
  const bool wider = frame.first->extent > top.extent;
  const bool no_corner =
      !lead.empty() && ((is_same_name(frame.names[0], lead) && (frame.row_labels || wider)) ||
                        (wider && are_stock_names(frame.names)));
  frame.row_labels |= named_beside || no_corner || (frame.names[0].empty() && !lead.empty());
  if (frame.row_labels && !no_corner &&
      (named_beside || frame.names[0].empty() || frame.first->extent == top.extent)) {
    frame.names.erase(frame.names.begin());
  }
  frame.declared = frame.names.size();
  return frame;
}

}  // namespace nukc::io
