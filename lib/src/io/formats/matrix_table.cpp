// A distance matrix as a table: full or one triangle, ragged or padded with empty cells, with or without
// labels.
#include <algorithm>
#include <cmath>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/matrix_frame.hpp"
#include "io/table/numbers.hpp"
#include "io/text.hpp"

namespace nukc::io {
namespace {

/// A NaN in the file is refused as it is read, which frees the value to stand for an empty cell.
constexpr double kEmptyCell = std::numeric_limits<double>::quiet_NaN();

struct MatrixRow {
  std::size_t line = 0;
  std::vector<double> values;
};

/// Where the cells lie in the matrix.
struct Placement {
  std::size_t points = 0;
  std::size_t first_row = 0;  ///< 1 for a lower triangle that lacks its empty first row
  bool slanted = false;       ///< an upper triangle whose rows begin at the left margin
  bool slant_skips_diagonal = false;

  [[nodiscard]] std::size_t first_column(std::size_t row) const {
    return slanted ? row + slant_skips_diagonal : 0;
  }
};

std::vector<MatrixRow> matrix_rows(Reading& reading, const Table& table, const MatrixFrame& frame) {
  const CellNumbers numbers(reading, table, *frame.first, {});
  const std::size_t skip = frame.margin + frame.row_labels;
  std::vector<MatrixRow> matrix;
  for (Rows rows = table.rows_from(reading, *frame.first); rows.next();) {
    if (rows.surely_comment() || (rows.marked() && !frame.row_labels)) continue;
    check_matrix_size(reading, std::max(matrix.size() + 1, rows.extent() - std::min(skip, rows.extent())));
    if (frame.row_labels) reading.data.labels.emplace_back(rows.cell(frame.margin));
    MatrixRow& row = matrix.emplace_back(MatrixRow{rows.line()});
    for (std::size_t column = 0; column < frame.margin; ++column) {
      if (!rows.cell(column).empty()) {
        reading.fail_on(row.line, "{} stands left of the matrix", shown(rows.cell(column)));
      }
    }
    row.values.reserve(rows.extent());
    for (std::size_t column = skip; column < rows.extent(); ++column) {
      const std::string_view cell = rows.cell(column);
      const auto value = cell == "∞" ? std::numeric_limits<double>::infinity() : numbers.read(cell);
      if (value ? std::isnan(*value) : !is_blank_entry(cell)) {
        reading.fail_at(
            fmt::format("line {} (row {}, column {})", row.line, matrix.size(), column - skip + 1),
            value ? "the distance is NaN; write inf where there is no way" : numbers.complaint(cell));
      }
      row.values.push_back(value.value_or(kEmptyCell));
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
  return {std::max({count, widest, declared})};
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
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const std::string& name = frame.names[i + placement.first_row];
    if (lower_case(labels[i]) == lower_case(name)) continue;
    reading.fail_on(rows[i].line,
                    "the row is named {}, but its column {}; rows and columns need the same order",
                    shown(labels[i]), shown(name));
  }
  labels = frame.names;
}

}  // namespace

void read_matrix_table(Reading& reading, const Table& table) {
  reading.allow_options("a distance matrix", "--header --decimal");
  const MatrixFrame frame = find_matrix_frame(reading.options, table);
  if (frame.first == nullptr) reading.fail("there are no distances");
  for (const SampleRow* title : frame.titles) note_title(reading, *title);
  std::vector<MatrixRow> rows = matrix_rows(reading, table, frame);
  if (rows.empty()) reading.fail("there are no distances");
  const Placement placement = place_rows(rows, frame.declared);
  const std::size_t n = placement.points;
  check_matrix_size(reading, n);

  std::size_t above = 0;
  std::size_t below = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::size_t column = placement.first_column(i);
    for (const double value : rows[i].values) {
      above += !std::isnan(value) && column > i + placement.first_row;
      below += !std::isnan(value) && column < i + placement.first_row;
      ++column;
    }
  }
  if (above + below < n * (n - 1) / 2 || rows.size() + 1 < n || (above > 0 && below > 0 && rows.size() < n)) {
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
    return fmt::format("line {} (row {}, column {})", rows[index].line, row + 1, column + 1);
  };
  std::vector<double> entries(n * n, kEmptyCell);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::ranges::copy(rows[i].values,
                      entries.data() + (i + placement.first_row) * n + placement.first_column(i));
    rows[i].values = std::vector<double>();
  }
  for (std::size_t row = 0; row < n; ++row) {
    for (std::size_t column = 0; column < n; ++column) {
      double& entry = entries[row * n + column];
      if (std::isnan(entry)) {
        entry = row == column ? 0 : is_listed(row, column) ? entry : entries[column * n + row];
      }
      if (std::isnan(entry)) {
        reading.fail_at(place(row, column), "the distance is missing; write inf where there is no way");
      }
    }
  }
  set_matrix(reading, std::move(entries), n, place);
  reading.note("a distance matrix of {}{}", counted(n, "point"),
               (above > 0) == (below > 0) ? ""
               : above > 0                ? ", from its upper triangle"
                                          : ", from its lower triangle");
}

}  // namespace nukc::io
