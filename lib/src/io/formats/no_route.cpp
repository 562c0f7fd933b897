#include "io/formats/no_route.hpp"

#include "util/numbers.hpp"

namespace nukc::io {

std::optional<double> distance_in(const CellNumbers& numbers, std::string_view cell) {
  if (double value = 0; numbers.scan(cell, value)) return value;
  if (cell == "∞") return kInfinity;
  return is_missing(cell) ? std::optional(kNoValue) : std::nullopt;
}

std::string negative_distance(double value) {
  return fmt::format("the distance {} is negative; write inf where there is no route", value);
}

double NoRoutes::settle(double value) {
  if (!marks_no_route(value)) return value;
  ++(value == -1 ? minus_ones_ : missing_);
  return kInfinity;
}

void NoRoutes::note(Reading& reading, std::string_view things) const {
  if (missing_ > 0) reading.note("{} without a value mean no route: {} in all", things, missing_);
  if (minus_ones_ > 0) reading.note("{} of -1 mean no route: {} in all", things, minus_ones_);
}

}  // namespace nukc::io
