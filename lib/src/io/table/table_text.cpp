#include "io/table/table_text.hpp"

#include "util/limits.hpp"

namespace nukc::io {

void TableText::add(std::size_t row, std::size_t column, std::string_view cell) {
  if (cell.empty()) return;
  if (column >= kMaxColumns) source_.reading().fail("more than the limit of {} columns", kMaxColumns);
  if (row >= rows_.size()) rows_.resize(row + 1);
  width_ = std::max(width_, column + 1);
  auto& [text, commas] = rows_[row];
  const std::size_t before = text.size();
  text.append(column - commas, ',');
  commas = column;
  // Without quotes, a name such as "#1" would pass for a comment.
  const bool quoted = cell.find_first_of(",\"") != std::string_view::npos || cell[0] == '#' || cell[0] == '%';
  if (quoted) text += '"';
  for (const char c : cell) text.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' || c == '\0' ? ' ' : c);
  if (quoted) text += '"';

  size_ += text.size() - before;
  constexpr std::size_t kBytesBetweenChecks = 1 << 22;  // a check asks the system for its free memory
  if (size_ > checked_size_ + kBytesBetweenChecks) source_.check_growth(checked_size_ = size_);
}

std::string TableText::text() const {
  std::size_t size = size_ + rows_.size();
  for (const Row& row : rows_) size += row.text.empty() ? 0 : width_ - 1 - row.commas;
  source_.check_growth(size);
  std::string all;
  all.reserve(size);
  for (const Row& row : rows_) {
    if (!row.text.empty()) all.append(row.text).append(width_ - 1 - row.commas, ',');
    all += '\n';
  }
  return all;
}

}  // namespace nukc::io
