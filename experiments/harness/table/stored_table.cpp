#include "harness/table/stored_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/digest.hpp"
#include "util/csv_field.hpp"
#include "util/decode.hpp"
#include "util/fail.hpp"
#include "util/files.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

/// Reads the cell at `at` in a text that ends with a line end, and moves `at` to the character after it. A
/// quoted cell is unquoted in place. None if its quotes do not close.
std::optional<std::string_view> take_cell(std::string& text, std::size_t& at) {
  const std::size_t start = at;
  if (text[at] != '"') {
    at = text.find_first_of(",\n", at);
    return std::string_view(text).substr(start, at - start);
  }
  std::size_t end = start;
  for (++at; at + 1 < text.size(); ++at) {
    if (text[at] == '"') {
      ++at;
      if (text[at] != '"') return std::string_view(text).substr(start, end - start);
    }
    text[end++] = text[at];
  }
  return std::nullopt;
}

/// Without the apostrophe that io::csv_field puts before a formula.
std::string_view unguarded(std::string_view cell) {
  if (!cell.starts_with('\'') || cell.starts_with("''")) return cell;
  const std::string written = io::csv_field(cell.substr(1));
  return written.starts_with('\'') || written.starts_with("\"'") ? cell.substr(1) : cell;
}

}  // namespace

StoredTable::StoredTable(const std::filesystem::path& path) : name_(io::printable(path.string())) {
  std::vector<std::string> warnings;
  text_ = io::decode_text(name_, io::read_file(path), warnings) + '\n';
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
  for (std::size_t at = 0, number = 1; at < text_.size(); ++number) {
    Line line;
    line.table_ = this;
    line.number_ = number;
    line.cells_.reserve(columns_.size());
    do {
      const auto cell = take_cell(text_, at);
      if (!cell || (text_[at] != ',' && text_[at] != '\n')) {
        line.fail("a quoted cell does not end at a comma or at the end of its line");
      }
      number += std::ranges::count(*cell, '\n');
      line.cells_.push_back(unguarded(*cell));
    } while (text_[at++] == ',');
    const auto is_filled = [](std::string_view cell) { return !io::trim(cell).empty(); };
    if (std::ranges::any_of(line.cells_, is_filled)) add(std::move(line));
  }
  if (columns_.empty()) io::fail_in(name_, "", "the file is empty");
}

void StoredTable::add(Line line) {
  if (!columns_.empty()) {
    if (line.cells_.size() != columns_.size()) {
      line.fail(
          fmt::format("{} under a header of {}", io::counted(line.cells_.size(), "cell"), columns_.size()));
    }
    return lines_.push_back(std::move(line));
  }
  for (const std::string_view column : line.cells_) {
    if (!positions_.emplace(column, columns_.size()).second && !column.empty()) {
      line.fail(fmt::format("two columns have the name {}", io::shown(column)));
    }
    columns_.emplace_back(column);
  }
  for (const char* column : {"run", "instance", "instance_id", "algorithm", "status"}) {
    if (positions_.contains(column)) continue;
    line.fail(fmt::format(
        "there is no column {}; the file must begin with the comma-separated header that nukc wrote",
        column));
  }
}

std::string_view StoredTable::Line::text(std::string_view column) const {
  const auto found = table_->positions_.find(column);
  return found == table_->positions_.end() ? "" : cells_[found->second];
}

std::optional<double> StoredTable::Line::number(std::string_view column) const {
  const std::string_view cell = io::trim(text(column));
  if (cell.empty()) return std::nullopt;
  const auto value = io::to_number(cell);
  if (!value || std::isnan(*value)) fail(fmt::format("{}: {} is not a number", column, io::shown(cell)));
  return value;
}

std::uint64_t StoredTable::Line::count(std::string_view column) const {
  std::string_view cell = io::trim(text(column));
  if (cell.ends_with(".0")) cell.remove_suffix(2);  // as pandas saves a column with gaps
  const auto value = cell.empty() ? 0 : io::to_integer(cell);
  if (!value) fail(fmt::format("{}: {} is not a whole number", column, io::shown(cell)));
  return *value;
}

bool StoredTable::Line::flag(std::string_view column) const {
  const std::string cell = io::lower_case(io::trim(text(column)));
  if (!cell.empty() && cell != "true" && cell != "false") {
    fail(fmt::format("{}: {} is not true or false", column, io::shown(cell)));
  }
  return cell == "true";
}

std::uint64_t StoredTable::Line::id(std::string_view column) const {
  const auto value = from_hex(io::trim(text(column)));
  if (!value) fail(fmt::format("{}: {} is not 16 hexadecimal digits", column, io::shown(text(column))));
  return *value;
}

void StoredTable::Line::fail(std::string_view cause) const {
  io::fail_in(table_->name_, fmt::format("line {}", number_), cause);
}

}  // namespace nukc::harness
