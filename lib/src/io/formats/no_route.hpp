// The many ways in which a table of distances says that there is no route.
#pragma once

#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/numbers.hpp"

namespace nukc::io {

/// What a reader holds for an empty cell, NA or null until it knows what that means.
inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

/// The number in a cell of distances, or kNoValue. None for any other text.
std::optional<double> distance_in(const CellNumbers& numbers, std::string_view cell);

inline bool marks_no_route(double value) { return std::isnan(value) || value == -1; }

/// Why another negative number is refused.
std::string negative_distance(double value);

/// Counts such marks, so that the user hears of them.
class NoRoutes {
 public:
  /// Infinity for a mark, and any other value as it is.
  double settle(double value);

  /// `things` is what holds a distance, such as "entries".
  void note(Reading& reading, std::string_view things) const;

 private:
  std::size_t missing_ = 0;
  std::size_t minus_ones_ = 0;
};

/// Looks out for a number such as 99999 that stands in for no route.
class StandIn {
 public:
  void see(double value);
  void warn(Reading& reading) const;

 private:
  double largest_ = 0;
  double second_ = 0;
  std::size_t times_ = 0;
};

}  // namespace nukc::io
