// An edge list: two vertex names on each line, and perhaps a length.
#include <algorithm>
#include <span>
#include <unordered_map>

#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "io/limits.hpp"
#include "io/table/columns.hpp"
#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "io/text.hpp"

namespace nukc::io {
namespace {

struct EdgeColumns {
  const SampleRow* first = nullptr;
  std::vector<std::size_t> columns = {0, 1, 2};  ///< the two ends, and perhaps the length
  std::size_t width = 3;                         ///< the most cells in a row
  bool named = false;
};

/// Whether the first of `rows` stands above the edges.
bool is_above_edges(const Table& table, std::span<const SampleRow* const> rows) {
  const SampleRow& row = *rows[0];
  if (row.numbers == 0 && find_edge_ends(row.cells)) return true;
  if (rows.size() == 1 || looks_numeric(row.cell(0))) return false;
  if (row.filled == 1) return true;
  const auto body = rows.subspan(rows.size() / 2);
  const auto numeric_below = [&](std::size_t column) {
    return std::ranges::all_of(body,
                               [&](const SampleRow* below) { return looks_numeric(below->cell(column)); });
  };
  const bool recurs = std::ranges::any_of(rows.subspan(1), [&](const SampleRow* below) {
    return std::ranges::count(below->cells, row.cell(0)) + std::ranges::count(below->cells, row.cell(1)) > 0;
  });
  if (row.numbers == 0 && names_edge_length(row.cell(2))) return !row.cell(2).starts_with('{');
  if (recurs) return false;
  if (table.separator == ' ' && row.extent > 3 && row.filled > row.numbers + 3 &&
      !row.cell(3).starts_with('#') && !row.cell(2).starts_with('#') && !row.cell(2).starts_with('{')) {
    return true;
  }
  return row.numbers == 0 && ((numeric_below(0) && numeric_below(1)) || (row.extent > 2 && numeric_below(2)));
}

/// The ends' columns under a header, and the length's if there is one.
std::vector<std::size_t> headed_edge_columns(const Reading& reading, const SampleRow& header,
                                             const SampleRow& first) {
  const auto [from, to] = find_edge_ends(header.cells).value_or(std::array<std::size_t, 2>{0, 1});
  std::vector<std::size_t> named;
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < std::max(header.cells.size(), first.cells.size()); ++column) {
    const bool row_index = column == 0 && header.cells[0].empty();
    if (column == from || column == to || row_index) continue;
    if (names_edge_length(header.cell(column))) named.push_back(column);
    if (looks_numeric(first.cell(column)) && role_of(header.cell(column)) != Role::id) {
      numeric.push_back(column);
    }
  }
  if (named.size() == 1) return {from, to, named[0]};
  if (numeric.empty()) return {from, to};
  reading.fail(
      "cannot tell whether column {0} is the length; pass --columns {1},{2},{3} if it is, or --columns "
      "{1},{2}",
      shown(header.cell(numeric[0])), from + 1, to + 1, numeric[0] + 1);
}

EdgeColumns find_edge_columns(Reading& reading, const Table& table) {
  const std::vector<const SampleRow*> rows = table.content();
  const ReadOptions& options = reading.options;
  std::size_t above = 0;
  while (options.header != "no" && above < rows.size() &&
         is_above_edges(table, std::span(rows).subspan(above))) {
    const SampleRow& row = *rows[above++];
    if (find_edge_ends(row.cells)) break;
  }
  const bool named_by_option = !options.columns.empty() && !to_integer(split_list(options.columns)[0]);
  if (above == 0 && (options.header == "yes" || named_by_option)) above = 1;
  if (above == rows.size()) reading.fail("there are no edges");

  EdgeColumns edges{rows[above]};
  const SampleRow* header = above > 0 ? rows[above - 1] : nullptr;
  if (header != nullptr &&
      (header->filled < 2 || (table.separator == ' ' && header->extent != edges.first->extent))) {
    header = nullptr;
  }
  for (std::size_t i = 0; i < above; ++i) {
    if (rows[i] != header || !find_edge_ends(header->cells)) note_title(reading, *rows[i]);
  }
  std::vector<std::string> names = header != nullptr ? header->cells : std::vector<std::string>();
  names.resize(std::max(names.size(), edges.first->cells.size()));
  if (!options.columns.empty()) {
    edges.columns = listed_columns(reading, names, options.columns, "--columns");
    if (edges.columns.size() < 2 || edges.columns.size() > 3) {
      reading.fail("--columns names an edge's two ends, and perhaps its length");
    }
  } else if (header != nullptr && header->extent > 2) {
    edges.columns = headed_edge_columns(reading, *header, *edges.first);
  }
  edges.named = !options.columns.empty() || (header != nullptr && header->extent > 2);

  edges.width = std::max<std::size_t>(edges.named ? names.size() : 0, 3);
  return edges;
}

/// The cells of a row without a comment at its end. NetworkX writes a length as {'weight': 2.5}, and none as
/// {}.
void edge_cells(const Rows& rows, char separator, std::vector<std::string_view>& cells) {
  cells.assign(rows.cells().begin(), rows.cells().begin() + rows.extent());
  for (std::size_t i = 1; i < cells.size(); ++i) {
    const std::size_t mark = separator == ' '
                                 ? (i > 1 && cells[i].starts_with('#') ? 0 : std::string_view::npos)
                                 : cells[i].find(" # ");
    if (mark == std::string_view::npos) continue;
    cells[i] = trim(cells[i].substr(0, mark));
    cells.resize(cells[i].empty() ? i : i + 1);
  }
  if (cells.size() == 3 && cells[2] == "{}") cells.pop_back();
  if (cells.size() == 4 && cells[2] == "{'weight':" && cells[3].ends_with('}')) {
    cells[2] = cells[3].substr(0, cells[3].size() - 1);
    cells.pop_back();
  }
}

}  // namespace

void read_edge_table(Reading& reading, const Table& table) {
  reading.allow_options("an edge list", "--columns --header --decimal");
  const EdgeColumns layout = find_edge_columns(reading, table);
  const bool has_length = layout.columns.size() == 3;
  const CellNumbers numbers(reading, table, *layout.first, {has_length ? layout.columns[2] : kMaxColumns});

  std::unordered_map<std::string, Index> vertices;
  const auto vertex = [&](std::string_view name) {
    const auto [entry, added] = vertices.try_emplace(std::string(name), vertices.size());
    if (added) reading.data.labels.emplace_back(name);
    if (vertices.size() > kMaxPoints) reading.fail("more than the limit of {} vertices", kMaxPoints);
    return entry->second;
  };
  EdgeList edges(reading);
  std::vector<std::string_view> cells;
  std::size_t edge_count = 0;
  std::size_t first_line_with[2] = {};  // without a length, and with one
  for (Rows rows = table.rows_from(reading, *layout.first); rows.next();) {
    if (rows.marked()) continue;
    edge_cells(rows, table.separator, cells);
    const auto cell = [&](std::size_t i) {
      return layout.columns[i] < cells.size() ? cells[layout.columns[i]] : "";
    };
    if (cell(0).empty() || cell(1).empty() || cells.size() > layout.width) {
      reading.fail_on(
          rows.line(), "{} is not two vertices and perhaps a length{}",
          shown(rows.onward().substr(0, rows.onward().find('\n'))),
          cells.size() > layout.width && !layout.named ? "; choose the columns, as in --columns 1,2,3" : "");
    }
    const std::string_view length = has_length ? cell(2) : "";
    if (has_length && layout.named && length.empty()) reading.fail_on(rows.line(), "the length is empty");
    if (std::size_t& line = first_line_with[!length.empty()]; line == 0) line = rows.line();
    ++edge_count;
    const Index from = vertex(cell(0));
    edges.add(rows.line(), from, vertex(cell(1)), length.empty() ? 1 : numbers.read(length), length);
  }
  if (vertices.empty()) reading.fail("there are no edges");
  if (first_line_with[0] > 0 && first_line_with[1] > 0) {
    reading.warn("line {} gives a length, but line {} has none and counts as 1", first_line_with[1],
                 first_line_with[0]);
  }
  // The two sizes may have added two vertices.
  const SampleRow& top = *layout.first;
  if (&top == table.content()[0] && top.extent == 2 && to_integer(top.cell(1)) == edge_count - 1 &&
      to_integer(top.cell(0)).value_or(0) + 2 >= vertices.size() && edge_count > 2) {
    warn_of_sizes(reading, top, "vertices and edges", "an edge");
  }
  edges.finish(vertices.size(), Repeats::shortest_counts);
}

}  // namespace nukc::io
