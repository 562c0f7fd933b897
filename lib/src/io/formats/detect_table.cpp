// Tells a table of points from a matrix and from an edge list, or says that it cannot.
#include <algorithm>
#include <set>
#include <span>

#include "io/formats/choices.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/matrix_frame.hpp"
#include "io/formats/pairs.hpp"
#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

enum class Guess { no, maybe, yes };

using RowList = std::vector<const SampleRow*>;

bool names_coordinates(const SampleRow& row) {
  const auto with_role = [&](Role role) {
    return std::ranges::count_if(row.cells, [&](const std::string& cell) { return role_of(cell) == role; });
  };
  return row.numbers == 0 && (with_role(Role::axis) >= 2 || (with_role(Role::axis) == 1 && row.filled == 1) ||
                              (with_role(Role::latitude) > 0 && with_role(Role::longitude) > 0));
}

/// Whether most words of the first row come again below it, as a matrix's names do in any order.
bool names_recur(const RowList& rows) {
  std::set<std::string_view> unseen(rows[0]->cells.begin(), rows[0]->cells.end());
  unseen.erase("");
  const std::size_t names = unseen.size();
  for (const SampleRow* row : std::span(rows).subspan(1)) {
    if (row->numbers < 2) continue;
    for (const std::string& cell : row->cells) unseen.erase(cell);
  }
  return rows[0]->numbers == 0 && names > 2 && unseen.size() <= 1;
}

Guess guess_matrix(const Reading& reading, const Table& table) {
  const MatrixFrame frame = find_matrix_frame(reading.options, table);
  RowList rows = table.content();
  std::erase_if(rows, [&](const SampleRow* row) { return frame.first == nullptr || row < frame.first; });
  if (rows.size() < 2) return Guess::no;
  const std::size_t skip = frame.margin + frame.row_labels;
  const auto entries = [&](std::size_t row) { return rows[row]->numbers; };

  bool same_names = frame.row_labels && frame.names.size() >= rows.size();
  bool grows = rows.size() > 2;
  bool shrinks = rows.size() > 2;
  std::size_t width = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    same_names = same_names && is_same_name(frame.names[i], rows[i]->cell(frame.margin));
    grows &= entries(i) == entries(0) + i && entries(0) <= 2;
    shrinks &= entries(i) + i == entries(0);
    width = std::max(width, rows[i]->extent - std::min(skip, rows[i]->extent));
  }
  // Rows "1", "2" under "X1", "X2" are also how R writes points.
  if (grows || shrinks || (same_names && !looks_numeric(rows[0]->cell(frame.margin)))) return Guess::yes;
  if (names_recur(table.content())) return Guess::maybe;
  if (rows.size() > width + 1 || (rows.size() != width && std::min(rows.size(), width) < 3)) return Guess::no;

  const std::size_t size = std::min(rows.size(), width);
  constexpr double kNearZero = 1e-6;  // a computed diagonal is seldom exact
  std::size_t zeros = 0;
  bool symmetric = size > 2;
  for (std::size_t i = 0; i < size; ++i) {
    const std::string_view cell = rows[i]->cell(skip + i);
    zeros +=
        is_missing(cell) || std::abs(to_number(cell).value_or(to_number(cell, ',').value_or(1))) < kNearZero;
    for (std::size_t j = 0; j < i; ++j) symmetric &= rows[i]->cell(skip + j) == rows[j]->cell(skip + i);
  }
  const bool square = rows.size() == width || !table.sample_is_whole;
  const bool stock_names = frame.row_labels && !frame.names.empty() && are_stock_names(frame.names);
  if (zeros == size && (same_names || (stock_names && symmetric && square))) return Guess::yes;
  return (symmetric && (square || zeros == size)) || (zeros == size && (square || size > 3)) ? Guess::maybe
                                                                                             : Guess::no;
}

/// Whether two columns of whole numbers use them as a graph uses its vertices: again and again or without
/// gaps, and seldom twice in one row.
bool may_be_numbered_edges(Rows rows) {
  std::vector<std::uint64_t> ends;
  std::size_t loops = 0;
  bool origin = false;
  while (rows.next()) {
    if (rows.marked()) continue;
    const auto from = to_integer(rows.cell(0));
    const auto to = to_integer(rows.cell(1));
    if (!from || !to) return false;
    loops += *from == *to;
    origin |= *from == 0 && *to == 0;
    ends.insert(ends.end(), {*from, *to});
  }
  const std::size_t edges = ends.size() / 2;
  // In a short list of points, the origin is the usual loop.
  if (edges < 2 || 4 * loops > edges || (origin && edges < 50)) return false;
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends.size() <= edges + 1 ||
         (ends.front() <= 1 && ends.back() - ends.front() < ends.size() && ends.size() < 2 * edges);
}

/// Whether each row is a name and a whole number, and a name recurs as a label would not.
bool may_be_bipartite(const Table& table) {
  std::set<std::string_view> names;
  const RowList rows = table.content();
  for (const SampleRow* row : rows) {
    if (row->extent != 2 || row->numbers != 1 || !(to_integer(row->cell(0)) || to_integer(row->cell(1)))) {
      return false;
    }
    names.insert(row->cell(to_integer(row->cell(0)) ? 1 : 0));
  }
  return names.size() < rows.size();
}

bool has_edge_header(const Table& table) {
  for (const SampleRow& row : table.sample) {
    if (!row.comment && row.numbers > 0) break;
    if (find_edge_ends(row.cells) && (row.extent <= 4 || (!row.comment && table.separator != ' '))) {
      return true;
    }
  }
  return false;
}

/// Whether the rows differ in length as no edge list's do, and each is a new name followed by known ones.
bool may_be_adjacency_list(const Table& table) {
  const RowList rows = table.content();
  std::set<std::string_view> heads;
  std::set<std::size_t> widths;
  std::vector<std::string_view> neighbors;
  for (const SampleRow* row : rows) {
    const auto end = std::find_if(row->cells.begin(), row->cells.begin() + row->extent,
                                  [](const std::string& cell) { return cell.starts_with('#'); });
    if (end == row->cells.begin() || !heads.insert(row->cells[0]).second) return false;
    if (row != rows[0]) widths.insert(end - row->cells.begin());  // the first may be a title
    neighbors.insert(neighbors.end(), row->cells.begin() + 1, end);
  }
  const auto is_name = [](std::string_view cell) { return to_integer(cell) || !looks_numeric(cell); };
  if (widths.size() < 2 || (*widths.begin() > 1 && *widths.rbegin() <= 3) ||
      !std::ranges::all_of(neighbors, is_name)) {
    return false;
  }
  if (!table.sample_is_whole) return widths.size() > 3;
  return !neighbors.empty() &&
         std::ranges::all_of(neighbors, [&](std::string_view name) { return heads.contains(name); });
}

Guess guess_edges(const Reading& reading, const Table& table) {
  RowList rows = table.content();
  // KONECT begins its files with %, and adds a time to each edge.
  const std::size_t widest = table.sample[0].onward.starts_with('%') ? 4 : 3;
  const auto is_edge_row = [&](const SampleRow* row) {
    return (row->extent >= 2 && row->extent <= widest) || row->cell(2).starts_with('#') ||
           row->cell(3).starts_with('#');
  };
  const auto first_number = std::ranges::find_if(rows, [](const SampleRow* row) { return row->numbers > 0; });
  if (first_number != rows.end() && (to_integer((*first_number)->cell(0)) || rows[0]->extent < 2)) {
    rows.erase(rows.begin(), first_number);
  }
  if (!std::ranges::all_of(rows, is_edge_row)) return Guess::no;
  if (to_integer(rows[0]->cell(0)) && to_integer(rows[0]->cell(1))) {
    const SampleRow* above = rows[0] == table.content()[0] ? nullptr : rows[0] - 1;
    const bool other_names = above != nullptr && above->extent == rows[0]->extent && !above->comment &&
                             (role_of(above->cell(0)) != Role::unknown || is_series(above->cells));
    return !other_names && may_be_numbered_edges(table.rows_from(reading, *rows[0])) ? Guess::maybe
                                                                                     : Guess::no;
  }
  std::set<std::string_view> sources;
  std::size_t named_targets = 0;
  for (const SampleRow* row : rows) {
    sources.insert(row->cell(0));
    named_targets +=
        !looks_numeric(row->cell(0)) && !looks_numeric(row->cell(1)) && !is_missing(row->cell(1));
  }
  if (2 * named_targets <= rows.size()) return may_be_bipartite(table) ? Guess::maybe : Guess::no;
  if (std::ranges::any_of(rows, [&](const SampleRow* row) { return sources.contains(row->cell(1)); })) {
    return Guess::yes;
  }
  // Names that never recur are as likely to be a header without data, or the labels of points on a line.
  if (rows.size() == 1 || role_of(rows[0]->cell(0)) == Role::name ||
      role_of(rows[0]->cell(2)) == Role::axis) {
    return Guess::no;
  }
  return first_number == rows.end() && sources.size() < rows.size() ? Guess::yes : Guess::maybe;
}

Choice table_choice(const Table& table, std::string what, std::string format,
                    void (*read)(Reading&, const Table&), std::string columns = "") {
  return {std::move(what), std::move(format), [&table, read](Reading& trial) { read(trial, table); },
          std::move(columns)};
}

[[noreturn]] void ask_matrix_or_points(const Reading& reading, const Table& table) {
  std::vector<Choice> choices = {table_choice(table, "a distance matrix", "matrix", read_matrix_table)};
  const SampleRow& last = *table.content().back();
  if (std::ranges::count_if(last.cells, [](const std::string& cell) { return to_number(cell) == 0; }) > 1) {
    choices.push_back(
        table_choice(table, "a matrix of edges with 0 for none", "adjacency", read_matrix_table));
  }
  choices.push_back(table_choice(table, "a list of points", "points", read_point_table));
  ask_to_choose(reading, choices);
}

[[noreturn]] void ask_edges_or_points(const Reading& reading, const Table& table,
                                      const std::optional<Pairs>& pairs) {
  std::vector<Choice> choices = {table_choice(table, "an edge list", "edges", read_edge_table)};
  if (pairs) {
    const auto [from, to] = pairs->ends;
    choices.push_back(table_choice(table, fmt::format("costs with the sites in column {}", from + 1), "costs",
                                   read_cost_table,
                                   fmt::format("{},{},{}", from + 1, to + 1, pairs->value + 1)));
  }
  choices.push_back(table_choice(table, "a list of points", "points", read_point_table));
  ask_to_choose(reading, choices);
}

/// GIS programs can write the coordinates of both ends beside each pair.
bool lists_pairs_with_places(const Reading& reading, const Table& table) {
  if (std::ranges::count(table.content()[0]->cells, Role::latitude, role_of) < 2) return false;
  const std::optional<Pairs> pairs = find_pairs(reading, table);
  return pairs && pairs->certain;
}

bool columns_name_edge_ends(const Reading& reading, const Table& table) {
  const auto columns = split_list(reading.options.columns);
  const SampleRow& top = *table.content()[0];
  if (find_edge_ends({columns.begin(), columns.end()})) return true;
  if (names_coordinates(top) || columns.size() < 2 || columns.size() > 3) return false;
  if (to_integer(columns[0]) && find_edge_ends(top.cells)) return true;
  const std::optional<Pairs> pairs = find_pairs(reading, table);
  return pairs && pairs->certain && std::ranges::all_of(pairs->ends, [&](std::size_t end) {
           const auto names_it = [&](std::string_view wanted) {
             return to_integer(wanted) == end + 1 ||
                    (pairs->header && lower_case(wanted) == lower_case(pairs->header->cell(end)));
           };
           return names_it(columns[0]) || names_it(columns[1]);
         });
}

}  // namespace

bool has_coordinate_header(const Table& table) {
  for (const SampleRow& row : table.sample) {
    if (!row.comment && row.numbers > 0) break;
    // In an edge list without lengths, x and y may be vertices.
    const bool among_words = row.extent <= 3 && table.sample.size() > 1 && table.sample.back().numbers == 0;
    if (names_coordinates(row) && !among_words && (!row.comment || row.extent <= 5)) return true;
  }
  return false;
}

std::string_view detect_table_format(Source& source) {
  const Reading& reading = source.reading();
  const Table& table = source.table();
  const ReadOptions& options = reading.options;
  if (!options.metric.empty() || !options.label.empty()) return "points";
  if (source.has_ending(".edges .edge .edgelist .el .ncol")) return "edges";
  if (!options.columns.empty()) return columns_name_edge_ends(reading, table) ? "edges" : "points";
  const Guess matrix = guess_matrix(reading, table);
  if (matrix == Guess::yes) return "matrix";
  if (has_coordinate_header(table)) return lists_pairs_with_places(reading, table) ? "edges" : "points";
  if (may_be_adjacency_list(table)) {
    reading.fail(
        "this looks like an adjacency list, with a vertex and its neighbors on each line; if so, pass "
        "--format adjlist");
  }
  if (matrix == Guess::maybe && reading.direction()) return "matrix";
  if (matrix == Guess::maybe) ask_matrix_or_points(reading, table);
  if (has_edge_header(table)) return "edges";
  if (table.content().back()->positions == 1) return "points";
  const std::optional<Pairs> pairs = find_pairs(reading, table);
  const Guess edges = pairs && pairs->certain ? Guess::yes : guess_edges(reading, table);
  if (edges == Guess::yes || (edges == Guess::maybe && reading.direction())) return "edges";
  if (edges == Guess::maybe || pairs) ask_edges_or_points(reading, table, pairs);
  return "points";
}

}  // namespace nukc::io
