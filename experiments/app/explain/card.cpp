#include "explain/card.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "output/placement.hpp"
#include "output/plot/marks.hpp"
#include "util/numbers.hpp"

namespace nukc::explain {
namespace {

std::string balls_of_level(std::size_t level, std::size_t levels, double count) {
  const char* const noun = count == 1 ? "ball" : "balls";
  const std::string words = levels == 1   ? noun
                            : levels == 2 ? fmt::format("{} {}", level == 0 ? "large" : "small", noun)
                                          : fmt::format("{} of level {}", noun, level + 1);
  return fmt::format(R"(<b style="color:{}">{} {}</b>)", output::class_color(level), number(count), words);
}

}  // namespace

std::string Card::html() const {
  const std::string quote =
      source.empty() ? "" : fmt::format("<p class=\"paper\"><b>{}.</b> {}</p>", source, statement);
  return fmt::format(
      "<section class=\"step{}\" style=\"--depth:{}\"><div><h4>{}</h4><p>{}</p>{}</div>{}</section>\n",
      picture.empty() && source.empty() ? " wide" : "", std::min<std::size_t>(depth, 4), title, text,
      picture.empty() ? "" : quote,
      picture.empty() ? fmt::format("<div>{}</div>", quote) : fmt::format("<figure>{}</figure>", picture));
}

std::string symbol(std::string_view letter, std::size_t level) {
  return fmt::format("{}<sub>{}</sub>", letter, level + 1);
}

std::string number(double value) {
  constexpr double kLargestInFull = 1e15;
  if (value == kInfinity) return "∞";
  if (value < 0) return "−" + number(-value);
  return is_whole(value) && std::abs(value) < kLargestInFull ? fmt::format("{:.0f}", value + 0.0)
                                                             : output::figure(value, 4);
}

std::string balls_text(const std::vector<double>& counts, const std::vector<double>& radii) {
  std::vector<std::string> items;
  for (std::size_t level = 0; level < counts.size(); ++level) {
    if (counts[level] == 0) continue;
    items.push_back(balls_of_level(level, counts.size(), counts[level]));
    if (!radii.empty()) {
      items.back() += fmt::format(" {} radius {}", counts.size() > 2 ? "with" : "of", number(radii[level]));
    }
  }
  if (items.size() < 2) return items.empty() ? "no ball" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string balls_text(const std::vector<Mark>& centers, std::size_t levels,
                       const std::vector<double>& radii) {
  std::vector<double> counts(levels);
  for (const Mark& center : centers) ++counts.at(center.level);
  return balls_text(counts, radii);
}

}  // namespace nukc::explain
