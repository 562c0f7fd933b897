// Small operations on UTF-8 text that the readers share.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace nukc::io {

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Any character beyond ASCII counts as one.
inline bool has_letter(std::string_view text) {
  return std::ranges::any_of(
      text, [](unsigned char c) { return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); });
}

/// Without the spaces, tabs and no-break spaces at either end.
inline std::string_view trim(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
  while (!text.empty()) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(2);
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

/// Changes ASCII letters alone.
std::string lower_case(std::string_view text);

/// The length of the UTF-8 character that `text` begins with, or 0 if it begins with none.
std::size_t utf8_length(std::string_view text);

/// With control characters and broken UTF-8 written as \xNN, so that a terminal shows it and XML takes it.
std::string printable(std::string_view text);

/// For a message: printable, cut to a sane length, and in single quotes.
std::string shown(std::string_view text);

/// For an option in a message: printable, and in quotes where a shell needs them.
std::string as_argument(std::string_view text);

/// "a, b, c" with the first few of `items`, and the number of the others.
std::string listed(const std::vector<std::string>& items, std::size_t most = 8);

/// "1 point", "2 points".
std::string counted(std::size_t count, std::string_view noun);

/// Removes and returns the first run of characters that are not blank; empty at the end.
std::string_view take_word(std::string_view& text);

/// The first `Count` words, then whatever follows them.
template <std::size_t Count>
std::array<std::string_view, Count + 1> first_words(std::string_view text) {
  std::array<std::string_view, Count + 1> words;
  for (std::size_t i = 0; i < Count; ++i) words[i] = take_word(text);
  words[Count] = trim(text);
  return words;
}

/// Whether the word is one of `words`, which have blanks between them.
bool among_words(std::string_view word, std::string_view words);

/// How many lines the evidence for a format looks at. The longest headers have a few dozen.
inline constexpr std::size_t kLinesOfEvidence = 100;

/// The lines of decoded text that are not blank, trimmed, with their numbers.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  /// Moves to the next line that does not begin with one of `comment_marks`; false at the end.
  bool next(std::string_view comment_marks = {});

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  std::string_view text_;
  std::size_t number_ = 0;
};

}  // namespace nukc::io
