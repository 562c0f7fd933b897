// runs.csv, read back.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nukc::harness {

/// Every member throws InputError, with the file and the line, for what it cannot take.
class StoredTable {
 public:
  explicit StoredTable(const std::filesystem::path& path);
  StoredTable(const StoredTable&) = delete;
  StoredTable& operator=(const StoredTable&) = delete;

  /// Valid for as long as its table.
  class Line {
   public:
    [[nodiscard]] bool has(std::string_view column) const { return table_->positions_.contains(column); }

    /// Empty if there is no such column, since an older table has fewer.
    [[nodiscard]] std::string_view text(std::string_view column) const;

    /// None for an empty cell.
    [[nodiscard]] std::optional<double> number(std::string_view column) const;

    /// 0 for an empty cell.
    [[nodiscard]] std::uint64_t count(std::string_view column) const;
    [[nodiscard]] bool flag(std::string_view column) const;
    [[nodiscard]] std::uint64_t id(std::string_view column) const;

    [[noreturn]] void fail(std::string_view cause) const;

   private:
    friend StoredTable;

    const StoredTable* table_ = nullptr;
    std::size_t number_ = 0;
    std::vector<std::string_view> cells_;
  };

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }

 private:
  void add(Line line);

  std::string name_;
  std::string text_;  ///< the cells point into it
  std::vector<std::string> columns_;
  std::map<std::string, std::size_t, std::less<>> positions_;
  std::vector<Line> lines_;
};

}  // namespace nukc::harness
