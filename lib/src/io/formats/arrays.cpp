#include "io/formats/arrays.hpp"

#include <algorithm>
#include <cmath>

#include "io/formats/choices.hpp"
#include "io/formats/costs.hpp"
#include "io/formats/matrices.hpp"
#include "util/text.hpp"

namespace nukc::io {

std::string point_fault(std::span<const double> point, Norm norm) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    if (!std::isfinite(point[axis])) return fmt::format("coordinate {} is {}", axis + 1, point[axis]);
  }
  if (norm == Norm::angular && std::ranges::all_of(point, [](double x) { return x == 0; })) {
    return "the zero vector has no direction, so no angular distance";
  }
  if (norm != Norm::haversine) return "";
  if (point.size() != 2) {
    return fmt::format("haversine takes a latitude and a longitude, not {} coordinates", point.size());
  }
  if (std::abs(point[0]) > 90) {
    return fmt::format(
        "latitude {} is not from -90 to 90; are latitude and longitude swapped, or not in degrees?",
        point[0]);
  }
  return std::abs(point[1]) > 360 ? fmt::format("longitude {} is not from -360 to 360", point[1]) : "";
}

template <class Value>
void set_point_array(Reading& reading, std::vector<Value> coordinates, std::size_t dimension, Norm norm) {
  std::vector<double> point(dimension);
  for (std::size_t at = 0; at < coordinates.size(); at += dimension) {
    std::copy_n(&coordinates[at], dimension, point.begin());
    const std::string fault = point_fault(point, norm);
    if (!fault.empty()) reading.fail_at(fmt::format("row {}", at / dimension + 1), fault);
  }
  reading.set_points(std::move(coordinates), dimension, norm);
  reading.note("{} in {}, {} distance", counted(reading.data.metric->size(), "point"),
               counted(dimension, "dimension"), reading.data.metric->name());
}

template void set_point_array(Reading&, std::vector<float>, std::size_t, Norm);
template void set_point_array(Reading&, std::vector<double>, std::size_t, Norm);

void set_array(Reading& reading, std::vector<double> values, std::size_t rows, std::size_t columns) {
  if (reading.options.format == "costs") {
    reading.allow_options("an array of costs", "");
    NoRoutes no_routes;
    for (double& value : values) value = no_routes.settle(value);
    reading.note("costs for {} in rows and {} in columns", counted(rows, "point"), counted(columns, "site"));
    no_routes.note(reading, "costs");
    return set_costs(reading, std::move(values), columns, {});
  }
  if (among_words(reading.options.format, "matrix adjacency")) {
    reading.allow_options("a distance matrix", "");
    if (rows != columns) {
      reading.fail(
          "{} rows of {} are not a square matrix; with a row for each point and a column for each site, pass "
          "--format costs",
          rows, columns);
    }
    check_matrix_size(reading, rows);
    return set_saved_matrix(reading, std::move(values), rows, "");
  }
  reading.allow_options("an array", "--metric");
  if (rows == columns && rows > 1 && reading.options.format != "points" && !reading.asked_norm()) {
    // A computed diagonal is often not exactly 0.
    bool small_diagonal = true;
    const double largest = *std::ranges::max_element(values);
    for (std::size_t i = 0; i < rows; ++i) {
      small_diagonal &= !(std::abs(values[i * rows + i]) > 1e-6 * largest);
    }
    const auto read = [&](Reading& trial) { set_array(trial, values, rows, columns); };
    if (small_diagonal) {
      ask_to_choose(reading, {{"a distance matrix", "matrix", read}, {"a list of points", "points", read}});
    }
  }
  set_point_array(reading, std::move(values), columns, reading.asked_norm().value_or(Norm::euclidean));
}

}  // namespace nukc::io
