// One step on the page, and the words that the steps share.
#pragma once

#include <string>
#include <vector>

#include "explain/events.hpp"

namespace nukc::explain {

/// All of it is HTML, and none of it is users' text.
struct Card {
  std::string title;
  std::string text;

  /// The statement of the paper that it illustrates: where that stands, and what it says.
  std::string source;
  std::string statement;

  std::string picture;

  /// How many instances lie around the one that it is about.
  std::size_t depth = 0;

  [[nodiscard]] std::string html() const;
};

/// Such as r₁, for the level 0.
std::string symbol(std::string_view letter, std::size_t level);

/// To four digits, or all of a whole number.
std::string number(double value);

/// Such as "2 large balls of radius 3 and 6 small balls of radius 1".
std::string balls_text(const std::vector<double>& counts, const std::vector<double>& radii);

/// The same for the centers, and without radii if there are none.
std::string balls_text(const std::vector<Mark>& centers, std::size_t levels,
                       const std::vector<double>& radii = {});

}  // namespace nukc::explain
