#include "io/table/rows.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "util/limits.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// The position of the first of three characters, or the size. This is the readers' innermost loop, so it
/// tests eight bytes at a time.
std::size_t find_any(std::string_view text, char first, char second, char third) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::size_t at = 0;
  for (; std::endian::native == std::endian::little && at + 8 <= text.size(); at += 8) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text.data() + at, 8);
    const auto matches = [&](unsigned char c) {
      return ((bytes ^ kOnes * c) - kOnes) & ~(bytes ^ kOnes * c);
    };
    const std::uint64_t found = (matches(first) | matches(second) | matches(third)) & kOnes << 7;
    if (found != 0) return at + std::countr_zero(found) / 8;
  }
  while (at < text.size() && text[at] != first && text[at] != second && text[at] != third) ++at;
  return at;
}

bool begins_with_spreadsheet_error(std::string_view text) {
  constexpr std::string_view kErrors[] = {"#N/A",    "#NV",    "#REF!", "#VALUE!",
                                          "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"};
  return std::ranges::any_of(kErrors, [&](std::string_view error) { return text.starts_with(error); });
}

}  // namespace

bool Rows::next() {
  while (!rest_.empty()) {
    split_row();
    if (extent_ > 0) return true;
  }
  return false;
}

bool Rows::surely_comment() const {
  if (!marked_) return false;
  const std::string_view row = onward_.substr(onward_.find_first_of("#%"), 2);
  return row.size() == 1 || row[1] == row[0] || row[1] == '\n' || is_blank(row[1]);
}

void Rows::split_row() {
  onward_ = rest_;
  line_ = next_line_++;
  extent_ = 0;
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  skip_blanks();
  marked_ = rest_.starts_with('%') || (rest_.starts_with('#') && !begins_with_spreadsheet_error(rest_));
  while (true) {
    if (!rest_.starts_with('"') || !take_quoted()) take_plain();
    if (!cells_.back().empty()) extent_ = cells_.size();
    if (cells_.size() > kMaxColumns) {
      reading_.fail_on(line_, "more than the limit of {} columns", kMaxColumns);
    }
    skip_blanks();
    if (rest_.empty() || rest_[0] == '\n') break;
    if (separator_ != ' ') rest_.remove_prefix(1);
    skip_blanks();
  }
  if (!rest_.empty()) rest_.remove_prefix(1);
}

void Rows::skip_blanks() {
  while (!rest_.empty() && (rest_[0] == ' ' || (rest_[0] == '\t' && separator_ != '\t'))) {
    rest_.remove_prefix(1);
  }
}

bool Rows::take_quoted() {
  bool escapes = false;
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) {
    escapes = true;
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  std::size_t after = close + 1;
  while (after < rest_.size() && is_blank(rest_[after]) && rest_[after] != separator_) ++after;
  const bool ends_cell = after == rest_.size() || rest_[after] == separator_ || rest_[after] == '\n' ||
                         (separator_ == ' ' && after > close + 1);
  if (!ends_cell) return false;

  std::string_view content = rest_.substr(1, close - 1);
  next_line_ += std::ranges::count(content, '\n');
  if (escapes) {
    std::string& text = unescaped_.emplace_back();
    for (std::size_t at = 0; at < content.size(); at += content[at] == '"' ? 2 : 1) text += content[at];
    content = text;
  }
  cells_.push_back(trim(content));
  rest_.remove_prefix(close + 1);
  return true;
}

void Rows::take_plain() {
  const std::size_t length = find_any(rest_, separator_, '\n', separator_ == ' ' ? '\t' : '\n');
  const std::string_view cell = trim(rest_.substr(0, length));
  cells_.emplace_back(cell.data(), cell.size());
  rest_.remove_prefix(length);
}

}  // namespace nukc::io
