// Strict parsing of the values that users type: the whole text must be the value, in any locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "nukc/instance.hpp"

namespace nukc::io {

/// A decimal number, "inf" or "nan", with an optional sign. A number too large for a double is none.
std::optional<double> to_number(std::string_view text, char decimal_mark = '.');

/// The same for inner loops, where returning an optional costs as much as the parsing.
bool scan_number(std::string_view text, char decimal_mark, double& value);

/// Digits alone.
std::optional<std::uint64_t> to_integer(std::string_view text);

/// The parts between commas, without the spaces around them.
std::vector<std::string_view> split_list(std::string_view text);

// The rest allow spaces around a value, and throw an InputError that begins with `what`, such as "--seed".

/// A finite number.
double parse_number(std::string_view text, std::string_view what);

/// A whole number, not negative.
std::uint64_t parse_integer(std::string_view text, std::string_view what);

/// Radii as "3,1" and counts as "2,10". With one count, empty radii mean 1.
std::vector<BallClass> parse_classes(std::string_view radii, std::string_view counts);

/// "5", or "1%" of `points` rounded down; empty is 0. `points` outliers or more is an error.
std::size_t parse_outliers(std::string_view text, std::size_t points);

/// The number of outliers when "95" points, or "95%" rounded up, must be covered.
std::size_t parse_cover(std::string_view text, std::size_t points);

/// The same two where points have weights, which come to `total`. Both give the weight that may stay
/// uncovered, and take fractions.
double parse_outlier_weight(std::string_view text, double total);
double parse_cover_weight(std::string_view text, double total);

/// Whether a count, or the outliers, are to be least.
bool is_min(std::string_view text);

/// Counts with 0 in the place of "min".
std::string without_min(std::string_view counts);

}  // namespace nukc::io
