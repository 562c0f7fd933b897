#include "util/csv_field.hpp"

#include <cmath>

#include "util/values.hpp"

namespace nukc::io {
namespace {

bool reads_as_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \n");
  if (first == std::string_view::npos) return false;
  if (std::string_view("=+-@\t\r").find(text[first]) == std::string_view::npos) return false;
  const auto number = to_number(text);
  return !number || !std::isfinite(*number);
}

}  // namespace

std::string csv_field(std::string_view text) {
  std::string field = reads_as_formula(text) ? "'" : "";
  // Semicolons and tabs separate fields in some spreadsheets.
  if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return field.append(text);
  field.insert(0, 1, '"');
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field += '"';
}

}  // namespace nukc::io
