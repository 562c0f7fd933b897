// The file of --weights.
#include <algorithm>

#include "io/formats/registry.hpp"
#include "io/model/name_table.hpp"
#include "io/model/side_files.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

bool is_one_column_of_numbers(Source& source) {
  if (!is_plain_table(source)) return true;
  const std::vector<const SampleRow*> rows = source.table().content();
  return rows.back()->numbers == 1 &&
         std::ranges::all_of(rows, [](const SampleRow* row) { return row->extent == 1; });
}

std::vector<double> weights_in_order(const Reading& input, Source& source) {
  Reading& reading = source.reading();
  reading.options.format = "points";
  read_source(source);
  const std::span<const double> weights = reading.data.metric->coordinates();
  if (reading.data.metric->dimension() != 1 || weights.size() != input.data.points()) {
    reading.fail("there are {} for the {} of {}; give one for each, or a table of name and weight",
                 counted(weights.size(), "number"), counted(input.data.points(), "point"), input.name);
  }
  for (std::size_t point = 0; point < weights.size(); ++point) {
    if (weights[point] < 0) {
      reading.fail("the weight {} of {} is negative", weights[point], input.point_name(point));
    }
  }
  reading.data.notes.back() =
      fmt::format("{}: {}, in the order of the points", reading.name, counted(weights.size(), "weight"));
  return {weights.begin(), weights.end()};
}

}  // namespace

std::vector<double> read_weights(const Reading& input, Source& source) {
  if (is_one_column_of_numbers(source)) return weights_in_order(input, source);
  Reading& reading = source.reading();
  PlaceNames names(input, "point");
  names.add_points();
  std::vector<double> weights(input.data.points());
  std::vector<std::size_t> lines(weights.size());
  for (const NamedRow& row : read_name_table(source, names, Beside::weight)) {
    if (lines[row.place] > 0) {
      reading.fail_on(row.line, "{} has a weight on line {} already", shown(row.name), lines[row.place]);
    }
    lines[row.place] = row.line;
    weights[row.place] = *row.value;
  }
  std::vector<std::string> missing;
  for (std::size_t point = 0; point < weights.size(); ++point) {
    if (lines[point] == 0) missing.push_back(input.point_name(point));
  }
  if (!missing.empty()) {
    reading.fail("the weight is missing for {}; give 0 to a point that needs no covering", listed(missing));
  }
  reading.note("{}, by name", counted(weights.size(), "weight"));
  return weights;
}

}  // namespace nukc::io
