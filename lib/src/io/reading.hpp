// One file while it is read: the options, the result so far, and messages that name the file.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "frontend/dataset.hpp"

namespace nukc::io {

/// For an error about distances that differ between the two ways.
inline constexpr std::string_view kDirectionAdvice =
    "if the two ways differ, pass --direction from-center or --direction to-center";

struct Reading {
  std::string name;
  ReadOptions options;
  Dataset data;

  /// One that the reader has found and the metric does not know of.
  std::optional<std::array<Index, 3>> broken_triangle;

  /// A column that gives each point a number beside its coordinates: its weight or its class.
  struct Attribute {
    std::string column;
    std::string_view noun;
    std::vector<double> values;  ///< stays empty if the file has no such column
  } attribute;

  /// While a side file is read, the input that it refers to.
  const Reading* input = nullptr;

  /// The content of its one side file, where a program holds that in memory.
  std::optional<std::string> held_side_file;

  /// Where a table of points has its coordinates, for a side file that has no header to say so.
  std::vector<std::size_t> coordinate_columns;
  std::vector<std::size_t> chosen_parts;  ///< of a position in one cell, as --columns gives them
  std::size_t table_width = 0;

  /// What messages call a line of the text, where that was made from a workbook or from JSON.
  std::string_view row_noun = "line";

  std::size_t comments = 0;
  std::size_t first_comment = 0;

  [[nodiscard]] std::string row_name(std::size_t line) const { return fmt::format("{} {}", row_noun, line); }

  /// Throws InputError.
  [[noreturn]] void fail_at(std::string_view place, std::string_view cause) const;

  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) const {
    fail_at("", fmt::format(cause, std::forward<Args>(args)...));
  }

  template <class... Args>
  [[noreturn]] void fail_on(std::size_t line, fmt::format_string<Args...> cause, Args&&... args) const {
    fail_at(row_name(line), fmt::format(cause, std::forward<Args>(args)...));
  }

  template <class... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) {
    data.notes.push_back(name + ": " + fmt::format(text, std::forward<Args>(args)...));
  }

  template <class... Args>
  void warn(fmt::format_string<Args...> text, Args&&... args) {
    data.warnings.push_back(name + ": " + fmt::format(text, std::forward<Args>(args)...));
  }

  /// Counts a line that is not read, for note_comments() to tell of. Warns if its text is given, as that
  /// of a line that may well be data.
  void pass_over_comment(std::size_t line, std::string_view like_data = {});
  void note_comments();

  /// The position of the sheet, array or other `noun` that --part names, or of the only one. Uses the option
  /// up.
  std::size_t choose_part(std::string_view noun, const std::vector<std::string>& names);

  /// Fails if that much more memory is not to be had for `purpose`.
  void require_bytes(std::size_t bytes, const char* purpose) const;

  /// Fails if an option was given that `kind` of input, such as "a graph", has no use for. `used` names those
  /// of --metric, --columns, --label, --header and --decimal that it has.
  void allow_options(std::string_view kind, std::string_view used) const;

  /// The norm that --metric asks for.
  [[nodiscard]] std::optional<Norm> asked_norm() const;

  [[nodiscard]] std::optional<Direction> direction() const;

  [[nodiscard]] AssumeMetric assumption() const {
    return options.assume_metric ? AssumeMetric::yes : AssumeMetric::no;
  }

  /// Sets the metric. What Metric refuses becomes an error that names the file.
  void set_metric(const std::function<Metric()>& make);

  /// A value is a float or a double.
  template <class Value>
  void set_points(std::vector<Value> coordinates, std::size_t dimension, Norm norm);

  /// Labels the points "1" to "n".
  void number_labels(std::size_t points);

  /// For a message: the point's label, or its position.
  [[nodiscard]] std::string point_name(std::size_t point) const;
};

// What comes before and after the reader of any format: the options' checks, and the triangles and side
// files.
Reading begin_reading(const std::string& name, const ReadOptions& options);
Dataset finish_reading(Reading reading);

}  // namespace nukc::io
