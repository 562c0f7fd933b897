#include <algorithm>
#include <cmath>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/table/columns.hpp"
#include "io/table/degrees.hpp"
#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "io/table/positions.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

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

bool is_value(std::string_view cell) { return looks_numeric(cell) || is_position(cell); }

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
    const std::size_t dimension = chosen_.axes.size();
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
    warn_of_rows_that_may_be_no_points();
    if (dimension == 2 && (reading_.input == nullptr || !reading_.options.metric.empty())) warn_of_places();
    reading_.data.axes = chosen_.axes;
    if (chosen_.parts.empty()) reading_.coordinate_columns = chosen_.columns;
    reading_.table_width = layout_.has_header ? 0 : layout_.usual_width;
  }

  [[nodiscard]] bool has_guessed() const { return chosen_.guessed; }

 private:
  [[nodiscard]] bool is_comment(const Rows& rows) const {
    if (rows.surely_comment() || rows.cells().size() != layout_.usual_width) return true;

    return layout_.content[0] == Content::numbers || std::ranges::none_of(rows.cells(), is_value);
  }

  /// Whether a comment would be a point without its mark.
  [[nodiscard]] bool has_coordinates(const Rows& rows) const {
    return rows.cells().size() == layout_.usual_width &&
           std::ranges::all_of(chosen_.columns, [&](std::size_t column) {
             return is_value(column == 0 ? trim(rows.cell(0).substr(1)) : rows.cell(column));
           });
  }

  /// Infinite unless the cell is a latitude or longitude with signs for degrees or the hemisphere.
  [[nodiscard]] double angle_in(std::string_view cell, bool latitude) const {
    return chosen_.norm == Norm::haversine ? to_degrees(cell, latitude ? "NS" : "EW").value_or(kInfinity)
                                           : kInfinity;
  }

  [[noreturn]] void fail_in(const Rows& rows, std::size_t column, std::string_view cause) const {
    reading_.fail_at(
        fmt::format("{}, column {}", reading_.row_name(rows.line()), layout_.column_name(column)), cause);
  }

  void add_cells(const Rows& rows) {
    for (const std::size_t column : chosen_.columns) {
      const std::string_view cell = rows.cell(column);
      double value = 0;
      if (!numbers_.scan(cell, value)) value = angle_in(cell, column == chosen_.columns[0]);
      if (!std::isfinite(value)) fail_in(rows, column, numbers_.complaint(cell));
      coordinates_.push_back(value);
    }
  }

  void add_position(const Rows& rows) {
    const std::size_t column = chosen_.columns[0];
    const std::string_view cell = rows.cell(column);
    const std::vector<double>& values = position_.values;
    if (!position_.scan(cell) || !std::ranges::all_of(values, [](double x) { return std::isfinite(x); })) {
      fail_in(rows, column,
              cell.empty() ? "the cell is empty" : shown(cell) + " is not the position of a point");
    }
    const std::size_t needed = std::ranges::max(chosen_.parts) + 1;
    if (values.size() < needed || (chosen_.takes_every_part && values.size() > needed)) {
      fail_in(rows, column,
              fmt::format("{} has {}, not {}", shown(cell), counted(values.size(), "number"), needed));
    }
    for (const std::size_t part : chosen_.parts) coordinates_.push_back(values[part]);
  }

  void add_point(const Rows& rows) {
    if (rows.extent() > layout_.names.size() || rows.cells().size() < fewest_cells_) {
      reading_.fail_on(rows.line(), "{} where the table has {}: {}", counted(rows.cells().size(), "cell"),
                       layout_.usual_width, shown(rows.text()));
    }
    const std::size_t start = coordinates_.size();
    if (chosen_.parts.empty()) {
      add_cells(rows);
    } else {
      add_position(rows);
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
    if (chosen_.norm == Norm::haversine && !chosen_.parts.empty()) {
      text +=
          fmt::format(" from {}, {} first, haversine distance in km", layout_.column_names(chosen_.columns),
                      chosen_.parts[0] < chosen_.parts[1] ? "latitude" : "longitude");
    } else if (chosen_.norm == Norm::haversine) {
      text += fmt::format(", latitude from column {} and longitude from column {}, haversine distance in km",
                          layout_.column_name(chosen_.columns[0]), layout_.column_name(chosen_.columns[1]));
    } else {
      text += fmt::format(" from {}, {} distance", layout_.column_names(chosen_.columns), metric.name());
    }
    if (label_) text += "; labels from column " + layout_.column_name(*label_);
    if (attribute_) {
      text +=
          fmt::format("; each {} from column {}", reading_.attribute.noun, layout_.column_name(*attribute_));
    }

    std::vector<bool> used(layout_.names.size());
    for (const std::size_t column : chosen_.columns) used[column] = true;
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < used.size(); ++column) {
      if (!used[column] && column != label_ && layout_.content[column] != Content::nothing) {
        unused.push_back(column);
      }
    }
    if (!unused.empty()) text += "; not used: " + layout_.column_names(unused);
    reading_.note("{}", text);
  }

  void warn_of_rows_that_may_be_no_points() {
    const SampleRow& top = *layout_.first;
    if (!layout_.has_header && top.extent == 2 && to_integer(top.cell(1)) == 2 &&
        to_integer(top.cell(0)) == reading_.data.metric->size() - 1) {
      warn_of_sizes(reading_, top, "points and columns", "a point");
    }
    warn_of_total(reading_);
  }

  void warn_of_places() {
    const std::span<const double> pairs = reading_.data.metric->coordinates();
    if (const auto point = lone_origin(pairs, chosen_.norm == Norm::haversine)) {
      reading_.warn("{} lies at 0, 0, far from the others; if its position is unknown, remove it",
                    reading_.point_name(*point));
    }
    if (reading_.asked_norm() || chosen_.norm != Norm::euclidean) return;
    const std::size_t likelier = has_word_of(canonical_name(chosen_.axes[0]), "x xcoord") ? 1 : 0;
    for (const std::size_t latitude : {likelier, 1 - likelier}) {
      if (!looks_like_degrees(pairs, latitude)) continue;
      const Columns& columns = chosen_.columns;
      return reading_.warn(
          "the coordinates look like degrees, but are measured in the plane; if the {} is the latitude, pass "
          "--metric haversine {}, and if they are no degrees, --metric euclidean",
          latitude == 0 ? "first" : "second",
          chosen_.parts.empty()
              ? as_option(layout_, {columns[latitude], columns[1 - latitude]})
              : as_option(layout_, columns[0], {chosen_.parts[latitude], chosen_.parts[1 - latitude]}));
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
  Position position_;
  std::vector<double> coordinates_;
};

}  // namespace

void read_point_table(Reading& reading, const Table& table) {
  const ReadOptions& options = reading.options;
  const bool guessed = options.format.empty() && options.columns.empty() && options.metric.empty();
  const std::string hint = guessed ? hint_at_costs(table) : "";
  try {
    PointTableReader reader(reading, table);
    reader.read();
    if (!reader.has_guessed()) return;
  } catch (const InputError& error) {
    throw InputError(error.what() + hint);
  }
  // A table of costs has no column of weights.
  if (hint.empty() || !reading.attribute.values.empty()) return;
  reading.warn("the numbers are read as coordinates{}", hint);
}

}  // namespace nukc::io
