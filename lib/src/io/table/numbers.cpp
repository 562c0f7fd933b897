#include "io/table/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "util/text.hpp"

namespace nukc::io {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// Also takes a typographic minus, and groups of thousands. A plain space does not group: "12 345" may be two
/// numbers.
std::optional<double> dressed_number(std::string_view cell, char mark) {
  if (cell.empty() || cell.back() == ',') return std::nullopt;
  if (const auto plain = to_number(cell, mark)) return plain;
  std::string bare = take_prefix(cell, "-") || take_prefix(cell, "\u2212") ? "-" : "";
  const std::string_view lead = take_digits(cell);
  if (lead.empty()) return std::nullopt;
  bare += lead;
  for (const std::string_view gap : {mark == '.' ? "," : ".", "'", "\u2019", "\u00A0", "\u202F"}) {
    if (!cell.starts_with(gap)) continue;
    if (lead.size() > 3 || lead[0] == '0') return std::nullopt;
    while (take_prefix(cell, gap)) {
      const std::string_view group = take_digits(cell);
      if (group.size() != 3) return std::nullopt;
      bare += group;
    }
    break;
  }
  return to_number(bare.append(cell), mark);
}

/// The first cells that fit only a point, only a comma, or both with different values.
struct MarkEvidence {
  struct Witness {
    std::string cell;
    std::size_t line = 0;
  };
  Witness point, comma, unsure_point, unsure_comma;

  void add(std::string_view cell, std::size_t line) {
    if (cell.find_first_of(".,") == std::string_view::npos) return;
    const bool by_point = dressed_number(cell, '.').has_value();
    const bool by_comma = dressed_number(cell, ',').has_value();
    if (!by_point && !by_comma) return;
    Witness& unsure = cell.find(',') == std::string_view::npos ? unsure_point : unsure_comma;
    Witness& witness = !by_comma ? point : !by_point ? comma : unsure;
    if (witness.line == 0) witness = {std::string(cell), line};
  }
};

MarkEvidence mark_evidence(Rows rows, const std::vector<std::size_t>& columns) {
  MarkEvidence evidence;
  while (rows.next()) {
    if (rows.surely_comment()) continue;
    for (const std::size_t column : columns) evidence.add(rows.cell(column), rows.line());
    if (!columns.empty()) continue;
    for (const std::string_view cell : rows.cells()) evidence.add(cell, rows.line());
  }
  return evidence;
}

}  // namespace

bool looks_numeric(std::string_view cell) {
  if (dressed_number(cell, '.') || dressed_number(cell, ',')) return true;
  // Without a degree sign, 12N and S1.5 are as likely to be names.
  const bool marked = cell.find("°") != std::string_view::npos ||
                      (cell.find_first_of(".,") != std::string_view::npos && is_digit(cell.front()));
  return marked && (to_degrees(cell, "NS") || to_degrees(cell, "EW"));
}

bool is_missing(std::string_view cell) {
  constexpr std::string_view kWords[] = {"",     "na", "n/a", "#n/a",   "null",
                                         "none", "-",  "?",   "\u2013", "\u2014"};
  return cell.size() <= 4 && std::ranges::count(kWords, lower_case(cell)) > 0;
}

std::optional<double> to_degrees(std::string_view cell, std::string_view hemispheres) {
  if (cell.empty()) return std::nullopt;
  bool negative = cell.front() == hemispheres[1] || cell.back() == hemispheres[1];
  if (hemispheres.find(cell.back()) != std::string_view::npos) {
    cell.remove_suffix(1);
  } else if (hemispheres.find(cell.front()) != std::string_view::npos) {
    cell.remove_prefix(1);
  } else {
    negative = take_prefix(cell, "-") || take_prefix(cell, "\u2212");
  }
  constexpr std::string_view kSigns[3][2] = {{"°", "º"}, {"'", "\u2032"}, {"\"", "\u2033"}};
  double degrees = 0;
  double scale = 1;
  for (const auto& signs : kSigns) {
    cell = trim(cell);
    const std::string_view digits = cell.substr(0, cell.find_first_not_of("0123456789.,"));
    const auto part = to_number(digits, digits.find(',') == std::string_view::npos ? '.' : ',');
    if (!part || (scale > 1 && *part > 60)) return std::nullopt;
    degrees += *part / scale;
    cell = trim(cell.substr(digits.size()));
    const bool signed_part = take_prefix(cell, signs[0]) || take_prefix(cell, signs[1]);
    if (trim(cell).empty()) return negative ? -degrees : degrees;
    if (!signed_part) return std::nullopt;
    scale *= 60;
  }
  return std::nullopt;
}

CellNumbers::CellNumbers(Reading& reading, const Table& table, const SampleRow& first,
                         const std::vector<std::size_t>& columns) {
  if (!reading.options.decimal.empty()) {
    mark_ = reading.options.decimal == "comma" ? ',' : '.';
    return;
  }
  const bool semicolons = table.separator == ';';
  if (!semicolons && first.onward.find(table.separator == ',' ? '"' : ',') == std::string_view::npos) return;

  const auto [point, comma, unsure_point, unsure_comma] =
      mark_evidence(table.rows_from(reading, first), columns);
  if (point.line > 0 && comma.line > 0) {
    reading.fail("line {} has a decimal point in {}, but line {} has a decimal comma in {}", point.line,
                 shown(point.cell), comma.line, shown(comma.cell));
  }
  if (point.line == 0 && comma.line == 0 && unsure_comma.line > 0 && (!semicolons || unsure_point.line > 0)) {
    reading.fail_on(unsure_comma.line,
                    "the comma in {} may mark decimals or thousands; pass --decimal comma or --decimal point",
                    shown(unsure_comma.cell));
  }
  // Semicolons separate cells where the comma is taken by the decimals.
  if (comma.line > 0 || (point.line == 0 && unsure_comma.line > 0)) mark_ = ',';
  if (const auto& grouped = mark_ == ',' ? unsure_point : unsure_comma; grouped.line > 0) {
    reading.warn("{} on line {} is read as {}, since other cells have a decimal {}", shown(grouped.cell),
                 grouped.line, *read(grouped.cell), mark_ == ',' ? "comma" : "point");
  } else if (const auto& unsure = mark_ == ',' ? unsure_comma : unsure_point;
             semicolons && point.line == 0 && comma.line == 0 && unsure.line > 0) {
    reading.warn("{} on line {} is read as {}; if the mark groups thousands, pass --decimal {}",
                 shown(unsure.cell), unsure.line, *read(unsure.cell), mark_ == ',' ? "point" : "comma");
  }
}

std::optional<double> CellNumbers::read(std::string_view cell) const { return dressed_number(cell, mark_); }

bool CellNumbers::scan_dressed(std::string_view cell, double& value) const {
  const auto number = read(cell);
  value = number.value_or(0);
  return number.has_value();
}

double CellNumbers::quantity(const Reading& reading, std::size_t line, std::string_view cell,
                             std::string_view noun) const {
  double value = 0;
  if (!scan(cell, value) || !std::isfinite(value)) {
    reading.fail_on(line, "the {} is {}: {}", noun, is_missing(cell) ? "missing" : "wrong", complaint(cell));
  }
  if (value < 0) reading.fail_on(line, "the {} {} is negative", noun, cell);
  return std::abs(value);
}

std::string CellNumbers::complaint(std::string_view cell) const {
  if (cell.empty()) return "the cell is empty";
  if (read(cell)) return shown(cell) + " is not a finite number";
  if (!dressed_number(cell, mark_ == '.' ? ',' : '.')) return shown(cell) + " is not a number";
  return fmt::format("{} is not a number with a decimal {}", shown(cell), mark_ == '.' ? "point" : "comma");
}

}  // namespace nukc::io
