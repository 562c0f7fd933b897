#include <algorithm>
#include <cmath>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/table/columns.hpp"
#include "io/table/numbers.hpp"
#include "io/text.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

/// Finds the column of weights or classes, and keeps it from being taken for anything else.
std::optional<std::size_t> set_attribute_aside(const Reading& reading, Layout& layout) {
  const std::optional<std::size_t> column = attribute_column(reading, layout.names);
  // Classes in words are no positions in --radii, but what a data set calls its kinds of points.
  if (!column || (reading.input != nullptr && layout.content[*column] == Content::text)) return std::nullopt;
  layout.content[*column] = Content::nothing;
  return column;
}

Columns with_column(Columns columns, std::optional<std::size_t> column) {
  if (column) columns.push_back(*column);
  return columns;
}

class PointTableReader {
 public:
  PointTableReader(Reading& reading, const Table& table)
      : reading_(reading),
        table_(table),
        layout_(find_layout(reading, table)),
        attribute_(set_attribute_aside(reading, layout_)),
        chosen_(choose_coordinates(reading, table, layout_)),
        label_(choose_label(reading, table, layout_, chosen_)),
        numbers_(reading, table, *layout_.first, with_column(chosen_.columns, attribute_)) {
    // A row may leave out cells of text at its end. Without a number, its other cells may have slid to the
    // left.
    for (std::size_t column = 0; column < layout_.usual_width; ++column) {
      if (table.separator == ' ' || layout_.content[column] == Content::numbers) fewest_cells_ = column + 1;
    }
  }

  void read() {
    const std::size_t dimension = chosen_.columns.size();
    const std::size_t row_bytes = table_.sample.back().text().size() + 1;
    coordinates_.reserve(std::min(layout_.first->onward.size() / row_bytes * dimension * 9 / 8,
                                  layout_.first->onward.size() / 2));
    for (Rows rows = table_.rows_from(reading_, *layout_.first); rows.next();) {
      if (rows.marked() && is_comment(rows)) {
        pass_over_comment(reading_, rows, has_coordinates(rows));
      } else {
        add_point(rows);
      }
    }
    reading_.set_points(std::move(coordinates_), dimension, chosen_.norm);
    describe();
    reading_.coordinate_columns = chosen_.columns;
    reading_.table_width = layout_.has_header ? 0 : layout_.usual_width;
  }

 private:
  [[nodiscard]] bool is_comment(const Rows& rows) const {
    if (rows.surely_comment() || rows.cells().size() != layout_.usual_width) return true;

    return layout_.content[0] == Content::numbers || std::ranges::none_of(rows.cells(), looks_numeric);
  }

  /// Whether a comment would be a point without its mark.
  [[nodiscard]] bool has_coordinates(const Rows& rows) const {
    return rows.cells().size() == layout_.usual_width &&
           std::ranges::all_of(chosen_.columns, [&](std::size_t column) {
             return looks_numeric(column == 0 ? trim(rows.cell(0).substr(1)) : rows.cell(column));
           });
  }

  /// Infinite unless the cell is a latitude or longitude with signs for degrees or the hemisphere.
  [[nodiscard]] double angle_in(std::string_view cell, bool latitude) const {
    return chosen_.norm == Norm::haversine ? to_degrees(cell, latitude ? "NS" : "EW").value_or(kInfinity)
                                           : kInfinity;
  }

  void add_point(const Rows& rows) {
    if (rows.extent() > layout_.names.size() || rows.cells().size() < fewest_cells_) {
      reading_.fail_on(rows.line(), "{} where the table has {}: {}", counted(rows.cells().size(), "cell"),
                       layout_.usual_width, shown(rows.text()));
    }
    const std::size_t start = coordinates_.size();
    for (const std::size_t column : chosen_.columns) {
      const std::string_view cell = rows.cell(column);
      double value = 0;
      if (!numbers_.scan(cell, value)) value = angle_in(cell, coordinates_.size() == start);
      if (!std::isfinite(value)) {
        reading_.fail_at(fmt::format("line {}, column {}", rows.line(), layout_.column_name(column)),
                         numbers_.complaint(cell));
      }
      coordinates_.push_back(value);
    }
    if (chosen_.norm == Norm::haversine || chosen_.norm == Norm::angular) {
      const std::string fault = point_fault(std::span(coordinates_).subspan(start), chosen_.norm);
      if (!fault.empty()) reading_.fail_on(rows.line(), "{}", fault);
    }
    if (label_) reading_.data.labels.emplace_back(rows.cell(*label_));
    if (attribute_) {
      Reading::Attribute& attribute = reading_.attribute;
      attribute.values.push_back(
          numbers_.quantity(reading_, rows.line(), rows.cell(*attribute_), attribute.noun));
    }
  }

  void describe() {
    const Metric& metric = *reading_.data.metric;
    std::string text = counted(metric.size(), "point");
    if (chosen_.norm == Norm::haversine) {
      text += fmt::format(", latitude from column {} and longitude from column {}, haversine distance in km",
                          layout_.column_name(chosen_.columns[0]), layout_.column_name(chosen_.columns[1]));
    } else {
      text += fmt::format(" from {}, {} distance", layout_.column_names(chosen_.columns), metric.name());
    }
    if (label_) text += "; labels from column " + layout_.column_name(*label_);
    if (attribute_)
      text +=
          fmt::format("; each {} from column {}", reading_.attribute.noun, layout_.column_name(*attribute_));

    std::vector<bool> used(layout_.names.size());
    for (const std::size_t column : chosen_.columns) {
      used[column] = true;
      reading_.data.axes.push_back(layout_.names[column]);
    }
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < used.size(); ++column) {
      if (!used[column] && column != label_ && layout_.content[column] != Content::nothing) {
        unused.push_back(column);
      }
    }
    if (!unused.empty()) text += "; not used: " + layout_.column_names(unused);
    reading_.note("{}", text);
    warn_of_rows_that_may_be_no_points();
  }

  void warn_of_rows_that_may_be_no_points() {
    const SampleRow& top = *layout_.first;
    if (!layout_.has_header && top.extent == 2 && to_integer(top.cell(1)) == 2 &&
        to_integer(top.cell(0)) == reading_.data.metric->size() - 1) {
      warn_of_sizes(reading_, top, "points and columns", "a point");
    }

    const std::string last = label_ ? lower_case(reading_.data.labels.back()) : "";
    for (const char* word : {"total", "totals", "grand total", "sum", "average", "mean"}) {
      if (last == word) {
        reading_.warn("the last row, {}, is read as a point", shown(reading_.data.labels.back()));
      }
    }
  }

  Reading& reading_;
  const Table& table_;
  Layout layout_;
  std::optional<std::size_t> attribute_;
  Coordinates chosen_;
  std::optional<std::size_t> label_;
  CellNumbers numbers_;
  std::size_t fewest_cells_ = 0;
  std::vector<double> coordinates_;
};

}  // namespace

void read_point_table(Reading& reading, const Table& table) {
  const ReadOptions& options = reading.options;
  const bool guessed = options.format.empty() && options.columns.empty() && options.metric.empty();
  const std::string hint = guessed ? hint_at_costs(table) : "";
  try {
    PointTableReader(reading, table).read();
  } catch (const InputError& error) {
    throw InputError(error.what() + hint);
  }
  if (!hint.empty()) reading.warn("the numbers are read as coordinates{}", hint);
}

}  // namespace nukc::io
