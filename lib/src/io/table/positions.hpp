// A position in one cell: "47.4, 8.5", "(1, 2)", "[1 2 3]", or a point in well-known text.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace nukc::io {

struct Position {
  enum class Form { bare, bracketed, well_known };
  Form form = Form::bare;
  std::uint64_t system = 0;  ///< the EPSG code before well-known text, if there is one
  std::vector<double> values;

  /// False unless the cell holds two numbers or more in one of these forms.
  bool scan(std::string_view cell);
};

/// Whether the cell is a position on its own evidence. "1,2" and "12 345" are not.
bool is_position(std::string_view cell);

/// Whether the cell is a line or a polygon in well-known text, or any geometry in hexadecimal well-known
/// binary.
bool is_other_geometry(std::string_view cell);

}  // namespace nukc::io
