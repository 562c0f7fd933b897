// Gathers the cells of a workbook or of JSON records as comma-separated text, so that the readers of tables,
// with all their options, serve those formats too.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/source.hpp"

namespace nukc::io {

class TableText {
 public:
  explicit TableText(const Source& source) : source_(source) {}

  /// Both count from 0. In each row the columns must rise. Fails if the text grows past the limits.
  void add(std::size_t row, std::size_t column, std::string_view cell);

  [[nodiscard]] bool empty() const { return width_ == 0; }

  /// A line for each row. Those that are not blank have the same number of cells.
  [[nodiscard]] std::string text() const;

 private:
  struct Row {
    std::string text;
    std::size_t commas = 0;
  };

  const Source& source_;
  std::vector<Row> rows_;
  std::size_t width_ = 0;
  std::size_t size_ = 0;
  std::size_t checked_size_ = 0;
};

}  // namespace nukc::io
