#include "io/formats/edge_columns.hpp"

#include <algorithm>
#include <ranges>
#include <span>

#include "io/formats/edge_length.hpp"
#include "io/formats/pairs.hpp"
#include "io/table/columns.hpp"
#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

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
  if (row.numbers == 0 && names_edge_length(row.cell(2))) return true;
  if (recurs) return false;
  if (table.separator == ' ' && row.extent > 3 && row.filled > row.numbers + 3 &&
      !row.cell(3).starts_with('#') && !row.cell(2).starts_with('#')) {
    return true;
  }
  return row.numbers == 0 &&
         (row.extent > 2 ? std::ranges::any_of(std::views::iota(std::size_t{0}, row.extent), numeric_below)
                         : numeric_below(0) && numeric_below(1));
}

/// The number of rows above the edges, of which the last may be the header.
std::size_t rows_above_edges(const ReadOptions& options, const Table& table,
                             std::span<const SampleRow* const> rows, const std::optional<Pairs>& pairs) {
  if (options.header == "no") return 0;
  if (pairs && pairs->header != nullptr) return std::ranges::find(rows, pairs->header) - rows.begin() + 1;
  std::size_t above = 0;
  while (above < rows.size() && is_above_edges(table, rows.subspan(above))) {
    if (find_edge_ends(rows[above++]->cells)) break;
  }
  const bool named_by_option = !options.columns.empty() && !to_integer(split_list(options.columns)[0]);
  return above == 0 && (options.header == "yes" || named_by_option) ? 1 : above;
}

Columns headed_edge_columns(Reading& reading, const Table& table, const Layout& layout,
                            const std::optional<Pairs>& pairs) {
  const std::size_t row_index =
      layout.names[0].empty() && !layout.names[1].empty() && layout.names.size() > 3;
  const auto ends =
      find_edge_ends(layout.names).value_or(pairs ? pairs->ends : std::array{row_index, row_index + 1});
  Columns columns(ends.begin(), ends.end());
  if (pairs && pairs->certain && std::ranges::is_permutation(pairs->ends, ends) &&
      !names_edge_length(layout.names[pairs->value])) {
    return {ends[0], ends[1], pairs->value};
  }
  std::vector<EdgeField> fields;
  for (std::size_t column = layout.names[0].empty() ? 1 : 0; column < layout.names.size(); ++column) {
    const bool numeric = std::any_of(layout.first, &table.sample.back() + 1, [&](const SampleRow& row) {
      return !row.comment && looks_numeric(row.cell(column));
    });
    if (column != ends[0] && column != ends[1]) fields.push_back({layout.names[column], column, numeric});
  }
  const EdgeField* length = choose_length(reading, fields, [&](const EdgeField* field) {
    return "--format edges " +
           as_option(layout, field != nullptr ? Columns{ends[0], ends[1], field->column} : columns);
  });
  if (length != nullptr) columns.push_back(length->column);
  return columns;
}

void describe_edge_columns(Reading& reading, const EdgeColumns& edges) {
  const Layout& layout = edges.layout;
  const Columns unused = columns_where(
      layout, [&](std::size_t column) { return std::ranges::count(edges.columns, column) == 0; });
  reading.note(
      "ends from {}{}{}", layout.column_names({edges.columns[0], edges.columns[1]}),
      edges.columns.size() > 2 ? ", lengths from column " + layout.column_name(edges.columns[2]) : "",
      unused.empty() ? "" : "; not used: " + layout.column_names(unused));
}

}  // namespace

EdgeColumns find_edge_columns(Reading& reading, const Table& table) {
  const std::vector<const SampleRow*> rows = table.content();
  const ReadOptions& options = reading.options;
  const std::optional<Pairs> pairs = find_pairs(reading, table);
  const std::size_t above = rows_above_edges(options, table, rows, pairs);
  if (above == rows.size()) reading.fail("there are no edges");

  const SampleRow* header = above > 0 ? rows[above - 1] : nullptr;
  if (header != nullptr && !(pairs && pairs->header == header) &&
      (header->filled < 2 || (table.separator == ' ' && header->extent != rows[above]->extent))) {
    header = nullptr;
  }
  EdgeColumns edges{
      {.first = above > 0 ? rows[above - 1] + 1 : table.sample.data(), .has_header = header != nullptr}};
  Layout& layout = edges.layout;
  pass_over_comments_above(reading, table, *layout.first);
  for (std::size_t i = 0; i < above; ++i) {
    if (rows[i] != header || (header->extent == 2 && !find_edge_ends(header->cells))) {
      note_title(reading, *rows[i]);
    }
  }
  if (header != nullptr) layout.names = header->cells;
  layout.names.resize(
      std::max({layout.names.size(), rows[above]->cells.size(), pairs ? rows.back()->cells.size() : 0}));
  if (!options.columns.empty()) {
    edges.columns = listed_columns(reading, layout.names, options.columns, "--columns");
    if (edges.columns.size() < 2 || edges.columns.size() > 3) {
      reading.fail("--columns names an edge's two ends, and perhaps its length");
    }
  } else if (header != nullptr && header->extent > 2) {
    edges.columns = headed_edge_columns(reading, table, layout, pairs);
  } else if (pairs && pairs->certain) {
    edges.columns = {pairs->ends[0], pairs->ends[1], pairs->value};
  } else {
    return edges;
  }
  edges.named = true;
  describe_edge_columns(reading, edges);
  return edges;
}

}  // namespace nukc::io
