#include "io/formats/no_route.hpp"

#include "metric/magnitudes.hpp"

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

void StandIn::see(double value) {
  // The solver itself refuses an answer that depends on a larger one.
  if (!(value > second_ && value < kLargestDistance)) return;
  if (value > largest_) {
    second_ = std::exchange(largest_, value);
    times_ = 1;
  } else if (value == largest_) {
    ++times_;
  } else {
    second_ = value;
  }
}

void StandIn::warn(Reading& reading) const {
  // Real distances leave no wide gap below their largest. The more that one looks made up, by being round or
  // by coming again and again, the narrower a gap gives it away.
  constexpr double kGapBelowRound = 4;
  constexpr double kGapBelowRepeated = 100;
  constexpr double kGapBelowAny = 10'000;
  constexpr double kLeastRound = 999;
  if (second_ == 0) return;
  const double power = std::pow(10, std::round(std::log10(largest_)));
  const bool round = largest_ >= kLeastRound && std::abs(largest_ - power) <= 1;
  if (largest_ < second_ * (round ? kGapBelowRound : times_ > 2 ? kGapBelowRepeated : kGapBelowAny)) return;
  reading.warn(
      "{} is read as a distance, although no other is above {}; if it means no route, write inf, or else an "
      "answer may use it",
      largest_, second_);
}

}  // namespace nukc::io
