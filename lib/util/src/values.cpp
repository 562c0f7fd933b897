#include "util/values.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <string>

#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::io {

bool scan_number(std::string_view text, char decimal_mark, double& value) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  if (text.empty()) return false;
  const char* const end = text.data() + text.size();
  const auto parsed = fast_float::from_chars_advanced(
      text.data(), text.data() + text.size(), value,
      fast_float::parse_options(fast_float::chars_format::general, decimal_mark));
  if (parsed.ec != std::errc() || parsed.ptr != end) return false;
  return !std::isinf(value) || text.find_first_of("iI") != std::string_view::npos;
}

std::optional<double> to_number(std::string_view text, char decimal_mark) {
  double value = 0;
  return scan_number(text, decimal_mark, value) ? std::optional(value) : std::nullopt;
}

std::optional<std::uint64_t> to_integer(std::string_view text) {
  std::uint64_t value = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value);
  if (parsed.ec != std::errc() || parsed.ptr != end) return std::nullopt;
  return value;
}

std::vector<std::string_view> split_list(std::string_view text) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t comma = text.find(',');
    parts.push_back(trim(text.substr(0, comma)));
    if (comma == std::string_view::npos) return parts;
    text.remove_prefix(comma + 1);
  }
}

double parse_number(std::string_view text, std::string_view what) {
  const auto value = to_number(trim(text));
  if (value && std::isfinite(*value)) return *value;
  throw InputError(fmt::format("{}: {} is not a finite number", what, shown(text)));
}

std::uint64_t parse_integer(std::string_view text, std::string_view what) {
  if (const auto value = to_integer(trim(text))) return *value;
  throw InputError(fmt::format("{}: {} is not a whole number from 0 to 2^64 - 1", what, shown(text)));
}

}  // namespace nukc::io
