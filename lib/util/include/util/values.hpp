// Strict parsing of the values that users type: the whole text must be the value, in any locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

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

}  // namespace nukc::io
