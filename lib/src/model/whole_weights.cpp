#include "model/whole_weights.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace nukc {
namespace {

/// Sums of whole numbers up to this are exact in double precision too.
constexpr int kTotalBits = 52;

/// Below this a decimal's product with a power of ten is off by far less than a half.
constexpr double kMostDecimalTotal = 1e15;

/// The least power of ten that makes all weights whole, if it keeps their sum exact.
std::optional<double> decimal_scale(std::span<const double> weights, double total) {
  constexpr double kLargestExactPower = 1e22;
  double scale = 1;
  for (const double weight : weights) {
    while (scale <= kLargestExactPower && std::round(weight * scale) / scale != weight) scale *= 10;
  }
  return scale <= kLargestExactPower && total * scale <= kMostDecimalTotal ? std::optional(scale)
                                                                           : std::nullopt;
}

/// The most units that weigh no more than `weight`. Decimals are compared as they were typed.
Weight units_within(double weight, double per_one) {
  const double nearest = std::round(weight * per_one);
  return static_cast<Weight>(nearest / per_one <= weight ? nearest : nearest - 1);
}

std::size_t most_that_fit(std::vector<Weight> units, Weight spare) {
  std::erase_if(units, [&](Weight count) { return count == 0 || count > spare; });
  std::ranges::sort(units);
  std::size_t fitting = 0;
  while (fitting < units.size() && (spare -= units[fitting]) >= 0) ++fitting;
  return fitting;
}

/// Sets the units and the spare weight. A weight above `outliers` must be covered whatever it is, so it has
/// no say in the scale.
void count_units(std::span<const double> weights, std::optional<double> outliers, WholeWeights& whole) {
  const auto is_heavy = [&](double weight) { return outliers && weight > *outliers; };
  std::vector<double> light;
  double total = outliers.value_or(0);
  for (const double weight : weights) total += is_heavy(weight) ? *outliers : light.emplace_back(weight);
  constexpr int kLargestExponent = 1000;
  whole.per_one = decimal_scale(light, total)
                      .value_or(std::ldexp(
                          1, std::min(kLargestExponent, kTotalBits - 1 - std::ilogb(total > 0 ? total : 1))));

  Weight divisor = 0;
  for (const double weight : light) divisor = std::gcd(divisor, units_within(weight, whole.per_one));
  const Weight spare = units_within(outliers.value_or(0), whole.per_one);
  whole.multiple = divisor > 0 ? divisor : spare + 1;
  whole.spare = spare / whole.multiple;
  whole.units.reserve(weights.size());
  for (const double weight : weights) {
    whole.units.push_back(is_heavy(weight) ? whole.spare + 1
                                           : units_within(weight, whole.per_one) / whole.multiple);
  }
}

}  // namespace

WholeWeights WholeWeights::make(std::span<const double> weights, std::size_t points,
                                std::optional<double> outliers) {
  WholeWeights whole;
  if (weights.empty()) {
    whole.total = static_cast<Weight>(points);
    whole.most_outliers = static_cast<std::size_t>(outliers.value_or(0));
    whole.spare = static_cast<Weight>(whole.most_outliers);
    return whole;
  }
  count_units(weights, outliers, whole);
  whole.total = std::reduce(whole.units.begin(), whole.units.end());
  whole.most_outliers = most_that_fit(whole.units, whole.spare);
  return whole;
}

}  // namespace nukc
