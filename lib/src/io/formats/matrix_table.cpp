// A distance matrix as a table: full or one triangle, ragged or padded with empty cells, with or without
// labels.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "io/formats/formats.hpp"
#include "io/formats/matrices.hpp"
#include "io/formats/matrix_frame.hpp"
#include "io/formats/no_route.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

struct MatrixRow {
  std::size_t line = 0;
  std::size_t cells = 0;       ///< with the empty ones at its end
  std::vector<double> values;  ///< without those
};

/// Where the cells lie in the matrix.
struct Placement {
  std::size_t points = 0;
  std::size_t first_row = 0;  ///< 1 for a lower triangle that lacks its empty first row
  bool slanted = false;       ///< an upper triangle whose rows begin at the left margin
  bool slant_skips_diagonal = false;
  bool ragged = true;  ///< a triangle, by the lengths of its rows

  [[nodiscard]] std::size_t first_column(std::size_t row) const {
    return slanted ? row + slant_skips_diagonal : 0;
  }
};

std::vector<MatrixRow> matrix_rows(Reading& reading, const Table& table, const MatrixFrame& frame) {
  const CellNumbers numbers(reading, table, *frame.first, {});
  const std::size_t skip = frame.margin + frame.row_labels;
  std::vector<MatrixRow> matrix;
  for (Rows rows = table.rows_from(reading, *frame.first); rows.next();) {
    if (rows.surely_comment() || (rows.marked() && !frame.row_labels)) {
      reading.pass_over_comment(rows.line());
      continue;
    }
    check_matrix_size(reading, std::max(matrix.size() + 1, rows.extent() - std::min(skip, rows.extent())));
    if (frame.row_labels) reading.data.labels.emplace_back(rows.cell(frame.margin));
    MatrixRow& row = matrix.emplace_back(
        MatrixRow{rows.line(), rows.cells().size() - std::min(skip, rows.cells().size())});
    for (std::size_t column = 0; column < frame.margin; ++column) {
      if (!rows.cell(column).empty()) {
        reading.fail_on(row.line, "{} stands left of the matrix", shown(rows.cell(column)));
      }
    }
    row.values.reserve(rows.extent());
    for (std::size_t column = skip; column < rows.extent(); ++column) {
      const std::string_view cell = rows.cell(column);
      const auto value = distance_in(numbers, cell);
      if (!value) {
        reading.fail_at(fmt::format("{} ({})", reading.row_name(row.line),
                                    row_and_column(matrix.size() - 1, column - skip)),
                        numbers.complaint(cell));
      }
      row.values.push_back(*value);
    }
  }
  return matrix;
}

Placement place_rows(const std::vector<MatrixRow>& rows, std::size_t declared) {
  const std::size_t count = rows.size();
  const std::size_t top = rows[0].values.size();
  bool shrinks = top > 0 && (count > 1 || top == 1);
  bool grows = true;
  std::size_t widest = 0;
  std::size_t zero_firsts = 0;
  std::size_t zero_lasts = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const auto& values = rows[i].values;
    shrinks &= values.size() + i == top &&
               (values.empty() || i == 0 || !std::isnan(values[0]) || !std::isnan(rows[0].values[0]));
    grows &= values.size() == i + 1;
    widest = std::max(widest, values.size());
    zero_firsts += !values.empty() && !(values.front() > 0);
    zero_lasts += !values.empty() && !(values.back() > 0);
  }
  // A triangle has its diagonal if that is mostly zeros; a stray entry on it is then reported.
  if (grows) {
    const bool diagonal = declared > 0 ? declared == count : 2 * zero_lasts >= count;
    return {count + !diagonal, !diagonal};
  }
  if (shrinks && !(count == 2 && std::isnan(rows[0].values[0]))) {
    const bool diagonal = declared > 0 ? declared == top : count <= top && 2 * zero_firsts >= top;
    return {top + !diagonal, 0, true, !diagonal};
  }
  return {.points = std::max({count, widest, declared}), .ragged = false};
}

void settle_labels(Reading& reading, const MatrixFrame& frame, const std::vector<MatrixRow>& rows,
                   const Placement& placement) {
  auto& labels = reading.data.labels;
  if (frame.declared > 0 && frame.declared != placement.points) {
    reading.fail("the header promises {}, but the rows are those of {}", counted(frame.declared, "point"),
                 placement.points);
  }
  if (frame.names.empty()) {
    if (labels.empty() || labels.size() == placement.points) return;
    reading.fail("{} name their points, but the distances are those of {}", counted(labels.size(), "row"),
                 placement.points);
  }
  std::vector<std::string> names = frame.names;
  const bool numbered =
      are_stock_names(names) && labels.size() == names.size() &&
      std::ranges::none_of(labels, [&](auto& label) { return std::ranges::count(names, label); });
  for (std::size_t i = 0; i < labels.size(); ++i) {
    std::string& name = names[i + placement.first_row];
    if (!numbered && !is_same_name(name, labels[i])) {
      reading.fail_on(rows[i].line,
                      "the row is named {}, but its column {}; rows and columns need the same order",
                      shown(labels[i]), shown(name));
    }
    if (lower_case(labels[i]) != lower_case(name)) name = labels[i];
  }
  labels = std::move(names);
}

/// R prints a triangle without its first row and its last column, so the last name stands beside a row alone.
void complete_names(MatrixFrame& frame, const std::vector<std::string>& labels) {
  if (labels.size() < 2 || labels.size() != frame.names.size()) return;
  if (!std::equal(frame.names.begin() + 1, frame.names.end(), labels.begin(), is_same_name)) return;
  frame.names.push_back(labels.back());
  frame.declared = frame.names.size();
}

/// The number of distances above the diagonal, and below it.
std::pair<std::size_t, std::size_t> count_halves(const std::vector<MatrixRow>& rows,
                                                 const Placement& placement) {
  std::size_t above = 0;
  std::size_t below = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::size_t column = placement.first_column(i);
    for (const double value : rows[i].values) {
      above += !marks_no_route(value) && column > i + placement.first_row;
      below += !marks_no_route(value) && column < i + placement.first_row;
      ++column;
    }
  }
  return {above, below};
}

}  // namespace

void read_matrix_table(Reading& reading, const Table& table) {
  reading.allow_options("a distance matrix", "--header --decimal");
  MatrixFrame frame = find_matrix_frame(reading.options, table);
  if (frame.first == nullptr) reading.fail("there are no distances");
  for (const SampleRow* title : frame.titles) note_title(reading, *title);
  pass_over_comments_above(reading, table, *frame.first);
  std::vector<MatrixRow> rows = matrix_rows(reading, table, frame);
  if (rows.empty()) reading.fail("there are no distances");
  if (rows[0].values.size() == 1) complete_names(frame, reading.data.labels);
  const Placement placement = place_rows(rows, frame.declared);
  const std::size_t n = placement.points;
  check_matrix_size(reading, n);

  std::size_t above = 0;
  std::size_t below = 0;
  std::tie(above, below) = count_halves(rows, placement);
  // Gaps mean no route only where the rows have a cell for them.
  const bool framed =
      placement.ragged ||
      (rows.size() == n && std::ranges::all_of(rows, [&](const MatrixRow& row) { return row.cells >= n; }));
  if ((above + below < n * (n - 1) / 2 && !framed) || rows.size() + 1 < n ||
      (above > 0 && below > 0 && rows.size() < n)) {
    reading.fail(
        "{} of up to {} entries, with {} distances off the diagonal, are neither a square matrix nor a "
        "triangle{}",
        counted(rows.size(), "row"),
        std::ranges::max(rows, {}, [](const MatrixRow& row) { return row.values.size(); }).values.size(),
        above + below, hint_at_costs(table));
  }
  settle_labels(reading, frame, rows, placement);

  const auto is_listed = [&](std::size_t row, std::size_t column) {
    return (column > row ? above : below) > 0;
  };
  const auto place = [&](std::size_t row, std::size_t column) {
    if (!is_listed(row, column)) std::swap(row, column);
    const std::size_t index = std::min(row - std::min(row, placement.first_row), rows.size() - 1);
    return fmt::format("{} ({})", reading.row_name(rows[index].line), row_and_column(row, column));
  };
  reading.require_bytes(n * n * sizeof(double), "the matrix");
  std::vector<double> entries(n * n, kNoValue);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::ranges::copy(rows[i].values,
                      entries.data() + (i + placement.first_row) * n + placement.first_column(i));
    rows[i].values = std::vector<double>();
  }
  for (std::size_t row = 0; row < n; ++row) {
    for (std::size_t column = 0; column < n; ++column) {
      double& entry = entries[row * n + column];
      if (marks_no_route(entry) && !is_listed(row, column)) entry = entries[column * n + row];
    }
  }
  const char* const half = above > 0 ? ", from its upper triangle" : ", from its lower triangle";
  set_saved_matrix(reading, std::move(entries), n, (above > 0) == (below > 0) ? "" : half, place);
}

}  // namespace nukc::io
