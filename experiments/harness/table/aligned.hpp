// Tables for a terminal.
#pragma once

#include <string>
#include <vector>

namespace nukc::harness {

/// Each line has a cell for each column. A column stands to the right if `is_figure` says so.
std::string aligned_lines(const std::vector<std::vector<std::string>>& lines,
                          const std::vector<bool>& is_figure);

}  // namespace nukc::harness
