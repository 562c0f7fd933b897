// Users' text as a field of a CSV file that a spreadsheet may open.
#pragma once

#include <string>
#include <string_view>

namespace nukc::io {

/// `text`, quoted where RFC 4180 asks for it. Text that a spreadsheet would run as a formula (it begins with
/// =, +, -,
/// @, a tab or a carriage return, and is not a plain number) gets an apostrophe in front.
std::string csv_field(std::string_view text);

}  // namespace nukc::io
