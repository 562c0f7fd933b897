// `nukc runs`: the rows of a result folder, chosen and sorted.
#include <fmt/format.h>

#include <boost/program_options/value_semantic.hpp>

#include "cli/command.hpp"
#include "harness/shared_paths.hpp"
#include "harness/store/folder.hpp"
#include "harness/table/aligned.hpp"
#include "harness/table/selection.hpp"
#include "nukc/error.hpp"
#include "util/csv_field.hpp"
#include "util/numbers.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::cli {
namespace {

using harness::Selection;
using harness::StoredTable;

constexpr const char* kUsualColumns = "run,instance,algorithm,status,ratio,seconds";

po::options_description listing_options() {
  const auto one = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const auto many = [](const char* name) { return po::value<Arguments>()->value_name(name); };
  po::options_description options;
  auto add = options.add_options();
  add("algorithm", many("LABEL"), "keep only this algorithm; repeat it for several");
  add("where", many("CONDITION"),
      "keep only such rows: COLUMN=VALUE, COLUMN!=VALUE, or a comparison such as 'ratio>3' with <, <=, > or "
      ">=; "
      "repeat it for more conditions, or for more values of one column");
  add("sort", one("A,B"), "sort by these columns; A:desc puts the largest first");
  add("limit", one("N"), "keep only the first N rows, after sorting");
  add("columns", one("A,B"),
      fmt::format("the columns of runs.csv to show, or all; by default {}", kUsualColumns).c_str());
  add("print", one("FORMAT"), "text (the default), csv with all digits, or ids with one run id on each line");
  return options;
}

/// Rounds a fraction to what the eye compares.
std::string cell_for_reading(const StoredTable::Line& line, const std::string& column) {
  const std::optional<double> figure = harness::figure_in(line, column);
  if (figure && !is_whole(*figure)) return fmt::format("{:.6g}", *figure);
  return line.text(column).empty() ? "-" : io::printable(line.text(column));
}

void print_as_text(const Selection& lines, const std::vector<std::string>& columns) {
  std::vector<std::vector<std::string>> cells(1);
  for (const std::string& column : columns) cells[0].push_back(io::printable(column));
  std::vector<bool> is_figure(columns.size(), true);
  for (const StoredTable::Line* line : lines) {
    cells.emplace_back();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      cells.back().push_back(cell_for_reading(*line, columns[i]));
      if (!line->text(columns[i]).empty() && !harness::figure_in(*line, columns[i])) is_figure[i] = false;
    }
  }
  fmt::print("{}", harness::aligned_lines(cells, is_figure));
}

void print_as_csv(const Selection& lines, const std::vector<std::string>& columns) {
  const auto print_line = [&](const auto& cell_of) {
    std::string text;
    for (const std::string& column : columns) (text += io::csv_field(cell_of(column))) += ',';
    text.back() = '\n';
    fmt::print("{}", text);
  };
  print_line([](const std::string& column) { return column; });
  for (const StoredTable::Line* line : lines) {
    print_line([&](const std::string& column) { return line->text(column); });
  }
}

Selection chosen_lines(const StoredTable& table, const po::variables_map& values) {
  Arguments conditions = values.contains("where") ? values["where"].as<Arguments>() : Arguments();
  for (const std::string& label :
       values.contains("algorithm") ? values["algorithm"].as<Arguments>() : Arguments()) {
    conditions.push_back("algorithm=" + label);
  }
  Selection lines = harness::lines_where(table, conditions);
  if (values.contains("sort")) harness::sort_lines(table, values["sort"].as<std::string>(), lines);
  if (values.contains("limit")) {
    lines.resize(std::min<std::uint64_t>(lines.size(),
                                         io::parse_integer(values["limit"].as<std::string>(), "--limit")));
  }
  return lines;
}

}  // namespace

int runs_command(const Arguments& arguments) {
  const Usage usage{
      .synopsis = "nukc runs DIR [options]",
      .description =
          "Lists the rows of DIR/runs.csv, all of them or those that the options choose. A row's id is "
          "what\n`nukc repeat` takes.",
      .example = "nukc runs demo --algorithm bottom-up --sort ratio:desc --limit 5",
      .operands = {"DIR"}};
  const auto values = parse(arguments, usage, listing_options());
  if (!values) return kSuccess;
  const auto text_or = [&](const char* name, const char* usual) {
    return values->contains(name) ? values->at(name).as<std::string>() : usual;
  };
  const std::string format = text_or("print", "text");
  if (format != "text" && format != "csv" && format != "ids") {
    throw InputError("--print: " + unknown_name("format", io::printable(format), {"text", "csv", "ids"}));
  }
  if (format == "ids" && values->contains("columns")) throw InputError("--print ids takes no --columns");
  const harness::ResultFolder folder(values->at("DIR").as<std::string>());
  if (!harness::is_there(folder / "runs.csv")) {
    throw InputError(
        fmt::format("{} has no runs.csv; `nukc run` makes a result folder", folder.path().string()));
  }
  const StoredTable table(folder / "runs.csv");
  const std::string named = text_or("columns", kUsualColumns);
  const std::vector<std::string> columns =
      named == "all" ? table.columns() : harness::columns_named(table, named);
  const Selection lines = chosen_lines(table, *values);
  if (format == "ids") {
    for (const StoredTable::Line* line : lines) fmt::print("{}\n", harness::to_hex(line->id("run")));
  } else if (format == "csv") {
    print_as_csv(lines, columns);
  } else {
    print_as_text(lines, columns);
    std::fflush(stdout);
    fmt::print(stderr, "{} of {}\n", lines.size(), io::counted(table.lines().size(), "row"));
  }
  return kSuccess;
}

}  // namespace nukc::cli
