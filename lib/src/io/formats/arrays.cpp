#include "io/formats/arrays.hpp"

#include <algorithm>
#include <cmath>

#include "io/formats/costs.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

/// A row of `entries` holds the distances from its point.
void set_one_way_matrix(Reading& reading, std::vector<double> entries, std::size_t points) {
  const Direction direction = *reading.direction();
  if (reading.options.metric_closure) {
    if (points > kMaxClosurePoints)
      reading.fail("--metric-closure takes at most {} points, not {}", kMaxClosurePoints, points);
    std::vector<Edge> arcs;
    for (std::size_t at = 0; at < entries.size(); ++at) {
      if (entries[at] < kInfinity)
        arcs.push_back({static_cast<Index>(at / points), static_cast<Index>(at % points), entries[at]});
    }
    reading.note("each distance is replaced by that of the shortest path");
    return reading.set_metric([&] { return Metric::from_arcs(points, std::move(arcs), direction); });
  }
  for (std::size_t row = 0; direction == Direction::from_center && row < points; ++row) {
    for (std::size_t column = 0; column < row; ++column)
      std::swap(entries[row * points + column], entries[column * points + row]);
  }
  reading.set_metric([&] { return Metric::from_costs(std::move(entries), points); });
}

}  // namespace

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

void check_matrix_size(const Reading& reading, std::size_t points) {
  if (points > kMaxMatrixPoints) {
    reading.fail("a matrix of {} points is past the limit of {}; give coordinates or a graph", points,
                 kMaxMatrixPoints);
  }
}

void set_matrix(Reading& reading, std::vector<double> entries, std::size_t points, const EntryPlace& place) {
  // Libraries that sum in a different order for each half differ in the last digits.
  constexpr double kRoundingNoise = 1e-13;
  const auto at = [&](std::size_t row, std::size_t column) {
    return place ? place(row, column) : fmt::format("row {}, column {}", row + 1, column + 1);
  };
  if (points == 0) reading.fail("there are no points");
  bool one_way = false;
  for (std::size_t row = 0; row < points; ++row) {
    for (std::size_t column = 0; column < points; ++column) {
      double& entry = entries[row * points + column];
      if (std::isnan(entry)) {
        reading.fail_at(at(row, column), "the distance is NaN; write inf where there is no way");
      }
      if (entry < 0) reading.fail_at(at(row, column), fmt::format("the distance {} is negative", entry));
      if (row == column && entry != 0) {
        reading.fail_at(at(row, column),
                        fmt::format("the diagonal holds {}, but a point is at 0 from itself", entry));
      }
      if (column >= row) continue;
      if (reading.direction()) {
        one_way |= entry != entries[column * points + row];
        continue;
      }
      double& opposite = entries[column * points + row];
      if (entry != opposite && std::abs(entry - opposite) > kRoundingNoise * std::min(entry, opposite)) {
        reading.fail_at(at(row, column), fmt::format("the matrix is asymmetric: {} here, but {} at {}; {}",
                                                     entry, opposite, at(column, row), kDirectionAdvice));
      }
      entry = opposite = std::max(entry, opposite);
    }
  }
  if (one_way) return set_one_way_matrix(reading, std::move(entries), points);
  reading.set_metric([&] { return Metric::from_matrix(std::move(entries), reading.assumption()); });
}

std::vector<double> mirror(std::span<const double> values, std::size_t points, Triangle triangle) {
  std::vector<double> entries(points * points);
  auto value = values.begin();
  for (std::size_t row = 0; row < points; ++row) {
    const std::size_t begin = triangle.upper ? row + !triangle.diagonal : 0;
    const std::size_t end = triangle.upper ? points : row + triangle.diagonal;
    for (std::size_t column = begin; column < end; ++column) {
      entries[row * points + column] = entries[column * points + row] = *value++;
    }
  }
  return entries;
}

void set_array(Reading& reading, std::vector<double> values, std::size_t rows, std::size_t columns) {
  if (reading.options.format == "costs") {
    reading.allow_options("an array of costs", "");
    NoRoutes no_routes;
    for (double& value : values) value = no_routes.settle(value);
    reading.note("costs for {} in rows and {} in columns", counted(rows, "point"), counted(columns, "site"));
    no_routes.note(reading, "costs");
    return set_costs(reading, std::move(values), columns, {});
  }
  if (reading.options.format == "matrix") {
    reading.allow_options("a distance matrix", "");
    if (rows != columns)
      reading.fail(
          "{} rows of {} are not a square matrix; with a row for each point and a column for each site, pass "
          "--format costs",
          rows, columns);
    check_matrix_size(reading, rows);
    set_matrix(reading, std::move(values), rows);
    reading.note("a distance matrix of {}", counted(rows, "point"));
    return;
  }
  reading.allow_options("an array", "--metric");
  if (rows == columns && rows > 1 && reading.options.format != "points" && !reading.asked_norm()) {
    // A computed diagonal is often not exactly 0.
    bool small_diagonal = true;
    const double largest = *std::ranges::max_element(values);
    for (std::size_t i = 0; i < rows; ++i) {
      small_diagonal &= !(std::abs(values[i * rows + i]) > 1e-6 * largest);
    }
    if (small_diagonal) ask_points_or_matrix(reading);
  }
  set_point_array(reading, std::move(values), columns, reading.asked_norm().value_or(Norm::euclidean));
}

void ask_points_or_matrix(const Reading& reading) {
  reading.fail(
      "this table may be a distance matrix or a list of points; pass --format matrix or "
      "--format points");
}

}  // namespace nukc::io
