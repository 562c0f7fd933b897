// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps in groups of thousands.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/table/table.hpp"
#include "util/values.hpp"

namespace nukc::io {

/// Whether the cell is a number under either decimal mark, or an angle with a degree sign.
bool looks_numeric(std::string_view cell);

/// Whether the cell is empty, or a usual word for no value, such as NA.
bool is_missing(std::string_view cell);

/// An angle such as 40.5N, 73° 30' W or S 12°15'30". `hemispheres` is "NS" or "EW".
std::optional<double> to_degrees(std::string_view cell, std::string_view hemispheres);

/// Reads the numbers of one table, all with the same decimal mark.
class CellNumbers {
 public:
  /// Finds the mark from `columns` (all of them, if empty) in the rows from `first` on, or takes it from
  /// --decimal. Fails where the cells fit either mark and mean different numbers.
  CellNumbers(Reading& reading, const Table& table, const SampleRow& first,
              const std::vector<std::size_t>& columns);

  /// False if the cell is not a number.
  bool scan(std::string_view cell, double& value) const {
    return scan_number(cell, mark_, value) || scan_dressed(cell, value);
  }

  [[nodiscard]] std::optional<double> read(std::string_view cell) const;

  /// A weight or a class, as `noun` says. Fails, as of `line`, unless it is finite and not negative.
  [[nodiscard]] double quantity(const Reading& reading, std::size_t line, std::string_view cell,
                                std::string_view noun) const;

  /// Why read() gave nothing, or nothing finite.
  [[nodiscard]] std::string complaint(std::string_view cell) const;

 private:
  bool scan_dressed(std::string_view cell, double& value) const;

  char mark_ = '.';
};

}  // namespace nukc::io
