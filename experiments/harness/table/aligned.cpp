#include "harness/table/aligned.hpp"

#include <algorithm>
#include <string_view>

namespace nukc::harness {
namespace {

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::string aligned_lines(const std::vector<std::vector<std::string>>& lines,
                          const std::vector<bool>& is_figure) {
  std::vector<std::size_t> widths(is_figure.size());
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], characters_in(line[i]));
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - characters_in(line[i]), ' ');
      text += (is_figure[i] ? padding + line[i] : line[i] + padding) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

}  // namespace nukc::harness
