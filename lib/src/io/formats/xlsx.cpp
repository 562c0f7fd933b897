// One sheet of an Excel workbook, which is a zip archive of XML files.
#include <algorithm>
#include <map>
#include <numeric>

#include "io/formats/formats.hpp"
#include "io/table/numbers.hpp"
#include "io/table/positions.hpp"
#include "io/table/table_text.hpp"
#include "io/xml.hpp"
#include "io/zip_archive.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

const char* const kWorkbookMember = "xl/workbook.xml";

// The size of a sheet in Excel.
constexpr std::size_t kSheetRows = 1 << 20;
constexpr std::size_t kSheetColumns = 1 << 14;

/// Joins the runs of a text with several styles, without the hints at its pronunciation.
struct RichText {
  std::string text;
  bool phonetic = false;

  void open(std::string_view name) { phonetic |= name == "rPh"; }

  void close(std::string_view name, std::string_view content) {
    if (name == "t" && !phonetic) text += content;
    phonetic &= name != "rPh";
  }
};

struct Workbook {
  std::vector<std::string> sheet_names;  ///< hidden ones last
  std::vector<std::string> sheet_members;
  std::vector<std::string> strings;
};

Workbook read_workbook(const Reading& reading, ZipArchive& archive) {
  Workbook book;
  std::map<std::string, std::string, std::less<>> sheets;
  std::string strings;
  const std::string links = "xl/_rels/workbook.xml.rels";
  parse_xml(reading, links, archive.read(links), [&](const XmlTag& tag) {
    const std::string target(tag.attribute("Target"));
    const std::string member = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    if (tag.attribute("Type").ends_with("/worksheet")) sheets.emplace(tag.attribute("Id"), member);
    if (tag.attribute("Type").ends_with("/sharedStrings")) strings = member;
  });
  const std::string index = archive.read(kWorkbookMember);
  for (const bool hidden : {false, true}) {
    parse_xml(reading, kWorkbookMember, index, [&](const XmlTag& tag) {
      const auto sheet = sheets.find(tag.attribute("id"));
      if (tag.name != "sheet" || sheet == sheets.end()) return;
      if (tag.attribute("state").ends_with("idden") != hidden) return;
      book.sheet_names.emplace_back(tag.attribute("name"));
      book.sheet_members.push_back(sheet->second);
      sheets.erase(sheet);
    });
  }
  if (strings.empty()) return book;
  RichText rich;
  parse_xml(
      reading, strings, archive.read(strings), [&](const XmlTag& tag) { rich.open(tag.name); },
      [&](std::string_view name, std::string_view content) {
        rich.close(name, content);
        if (name == "si") book.strings.push_back(std::exchange(rich.text, ""));
      });
  return book;
}

class SheetReader {
 public:
  SheetReader(const Source& source, const Workbook& book)
      : reading_(source.reading()), book_(book), table_(source) {}

  TableText read(ZipArchive& archive, std::size_t sheet) && {
    const std::string& member = book_.sheet_members[sheet];
    parse_xml(
        reading_, member, archive.read(member), [&](const XmlTag& tag) { open(tag); },
        [&](std::string_view name, std::string_view content) { close(name, content); });
    return std::move(table_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    reading_.fail_at(fmt::format("row {}, column {}", row_, column_), cause);
  }

  void open(const XmlTag& tag) {
    cell_.open(tag.name);
    if (tag.name == "row") {
      const std::size_t row = to_integer(tag.attribute("r")).value_or(row_ + 1);
      if (row <= row_ || row > kSheetRows) fail("the next row is out of order or beyond the sheet");
      row_ = row;
      column_ = 0;
    } else if (tag.name == "c") {
      // The place is written as in "AB12", or left out where it is the next.
      std::size_t column = 0;
      for (const char letter : tag.attribute("r")) {
        if (letter >= 'A' && letter <= 'Z' && column <= kSheetColumns) {
          column = 26 * column + letter - 'A' + 1;
        }
      }
      if (column == 0) column = column_ + 1;
      if (row_ == 0 || column <= column_ || column > kSheetColumns) {
        fail("the next cell is out of order or beyond the sheet");
      }
      column_ = column;
      type_ = tag.attribute("t");
      cell_ = {};
      in_cell_ = true;
      has_formula_ = false;
    }
  }

  void close(std::string_view name, std::string_view content) {
    if (!in_cell_) return;
    cell_.close(name, content);
    has_formula_ |= name == "f";
    if (name == "v") cell_.text = value_of(content);
    if (name != "c" && name != "row") return;
    if (has_formula_ && cell_.text.empty() && type_ != "str") {
      fail("the formula has no stored value; open the workbook in a spreadsheet program and save it");
    }
    if (column_ > 0) table_.add(row_ - 1, column_ - 1, cell_.text);
    in_cell_ = false;
  }

  [[nodiscard]] std::string_view value_of(std::string_view content) const {
    if (type_ == "b") return content == "1" ? "TRUE" : "FALSE";
    if (type_ != "s") return content;
    const std::size_t index = to_integer(content).value_or(book_.strings.size());
    if (index >= book_.strings.size()) fail("the cell refers to a text that the workbook lacks");
    return book_.strings[index];
  }

  const Reading& reading_;
  const Workbook& book_;
  TableText table_;
  std::size_t row_ = 0;  ///< from 1, as is the column
  std::size_t column_ = 0;
  std::string type_;
  RichText cell_;
  bool in_cell_ = false;
  bool has_formula_ = false;
};

/// Whether a sheet has no more than a text on each row, as a cover page does.
bool holds_only_notes(const Reading& reading, std::string_view text) {
  for (Rows rows(reading, text, ','); rows.next();) {
    const std::string_view last = rows.cell(rows.extent() - 1);
    const std::size_t empty = std::ranges::count(rows.cells(), "");
    if (rows.cells().size() > empty + 1 || looks_numeric(last) || is_position(last)) return false;
  }
  return true;
}

}  // namespace

bool is_xlsx(Source& source) {
  return is_zip(source) && std::ranges::count(ZipArchive(source).names(), kWorkbookMember) > 0;
}

void unwrap_xlsx(Source& source) {
  Reading& reading = source.reading();
  ZipArchive archive(source);
  const Workbook book = read_workbook(reading, archive);
  std::vector<std::size_t> sheets(book.sheet_names.size());
  std::iota(sheets.begin(), sheets.end(), 0);
  const bool chosen = !reading.options.part.empty();
  if (chosen) sheets = {reading.choose_part("sheet", book.sheet_names)};
  std::optional<std::string> text;
  std::vector<std::string> filled;
  std::size_t taken = 0;
  for (const std::size_t sheet : sheets) {
    if (text && !holds_only_notes(reading, *text)) {
      // Only a sheet with cells has an end tag for a row.
      if (archive.read(book.sheet_members[sheet]).find("row>") == std::string::npos) continue;
    } else {
      const TableText table = SheetReader(source, book).read(archive, sheet);
      if (table.empty()) continue;
      if (std::string next = table.text(); !text || !holds_only_notes(reading, next)) {
        text = std::move(next);
        taken = filled.size();
      }
    }
    filled.push_back(shown(book.sheet_names[sheet]));
  }
  if (!text) reading.fail("the {} is empty", chosen ? "sheet" : "workbook");
  if (!chosen) reading.note("reading the sheet {}", filled[taken]);
  filled.erase(filled.begin() + static_cast<std::ptrdiff_t>(taken));
  if (!filled.empty()) reading.warn("further sheets are not read: {}; --part chooses one", listed(filled));
  source.tabulate(std::move(*text), "row", 1);
}

}  // namespace nukc::io
