// Costs with a row for each point and a column for each site.
#include <algorithm>
#include <set>

#include "io/formats/costs.hpp"
#include "io/formats/formats.hpp"
#include "io/table/columns.hpp"
#include "io/table/names.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using CostRows = std::span<const SampleRow* const>;

bool is_cost_word(std::string_view cell) { return !is_missing(cell) && !looks_numeric(cell) && cell != "∞"; }

/// Whether the cells are whole numbers that rise, as ids do and costs seldom.
template <class Cells>
bool rise_as_ids(const Cells& cells) {
  return std::ranges::all_of(cells, [](std::string_view cell) { return to_integer(cell).has_value(); }) &&
         std::ranges::is_sorted(cells, std::less_equal<>(),
                                [](std::string_view cell) { return *to_integer(cell); });
}

bool begins_with_site_names(Reading& reading, CostRows rows) {
  if (!reading.options.header.empty()) return reading.options.header == "yes";
  if (rows.size() == 1) return false;
  const SampleRow& top = *rows[0];
  const auto others = std::span(top.cells).subspan(1, top.extent - 1);
  if (std::ranges::any_of(others, is_cost_word) || top.numbers == 0) return true;
  // The sites are numbered, or this is the first point.
  const bool whole = std::ranges::all_of(others, [](auto& cell) { return to_integer(cell).has_value(); });
  if (whole && top.cells[0].empty() && !rows[1]->cells[0].empty()) return true;
  if (is_cost_word(top.cells[0]) && !is_cost_word(rows[1]->cells[0])) return true;
  constexpr std::size_t kFewestToRiseByChance = 3;
  if (top.numbers >= kFewestToRiseByChance && rise_as_ids(others) &&
      (is_cost_word(top.cells[0]) || rise_as_ids(top.cells))) {
    reading.fail_on(top.line,
                    "{} may be the sites' numbers or a point's costs; pass --header yes or --header no",
                    shown(top.text()));
  }
  return false;
}

std::optional<std::size_t> point_name_column(Reading& reading, const Layout& layout, CostRows rows) {
  if (!reading.options.label.empty()) {
    return listed_columns(reading, layout.names, reading.options.label, "--label")[0];
  }
  std::vector<std::string_view> leads;
  for (const SampleRow* row : rows) leads.push_back(row->cell(0));
  if (2 * static_cast<std::size_t>(std::ranges::count_if(leads, is_cost_word)) >= leads.size()) return 0;
  const std::string& corner = layout.names[0];
  if (layout.has_header && corner.empty()) return 0;
  const bool distinct = std::set(leads.begin(), leads.end()).size() == leads.size();
  if (!distinct || !std::ranges::all_of(leads, [](auto cell) { return to_integer(cell).has_value(); })) {
    return std::nullopt;
  }
  if (layout.has_header && layout.names.size() > 1 && is_series({corner, layout.names[1]})) {
    return std::nullopt;
  }
  const std::vector<std::string> others(layout.names.begin() + 1, layout.names.end());
  if (layout.has_header &&
      (role_of(corner) == Role::id || role_of(corner) == Role::name || is_series(others))) {
    return 0;
  }
  if (rows.size() > 2 && (layout.has_header || rise_as_ids(leads))) {
    reading.warn("column {} is read as a site; if it names the points, pass --label 1",
                 layout.column_name(0));
  }
  return std::nullopt;
}

/// A row for each pair has its points again and again, and no pair twice.
void refuse_pairs(const Reading& reading, const Layout& layout, CostRows rows) {
  if (layout.names.size() < 3 || !reading.options.label.empty()) return;
  std::set<std::string_view> ends[2];
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  bool words = true;
  for (const SampleRow* row : rows) {
    for (const std::size_t column : {0, 1}) {
      if (!is_cost_word(row->cell(column)) && !to_integer(row->cell(column))) return;
      ends[column].insert(row->cell(column));
    }
    words &= is_cost_word(row->cell(1));
    pairs.emplace(row->cell(0), row->cell(1));
  }
  if (!words && (rows.size() < 4 || pairs.size() < rows.size() ||
                 2 * std::min(ends[0].size(), ends[1].size()) > rows.size())) {
    return;
  }
  reading.fail(
      "this looks like a row for each pair; name the site's, the point's and the cost's columns, as in {}",
      as_option(layout, {0, 1, layout.names.size() - 1}));
}

Layout find_cost_layout(Reading& reading, const Table& table, CostRows& rows) {
  while (rows.size() > 1 && rows[0]->filled == 1 && rows[0]->numbers == 0 && rows.back()->filled > 2) {
    rows = rows.subspan(1);
  }
  Layout layout{.has_header = begins_with_site_names(reading, rows)};
  const SampleRow& top = *rows[0];
  for (const SampleRow* row = table.sample.data(); row < &top; ++row) note_title(reading, *row);
  if (layout.has_header) {
    layout.names.assign(top.cells.begin(), top.cells.begin() + top.extent);
    rows = rows.subspan(1);
    if (rows.empty()) reading.fail("there are no costs below the header");
    // R writes no cell above the row names.
    if (rows[0]->extent == top.extent + 1 && !top.cells[0].empty()) {
      layout.names.insert(layout.names.begin(), "");
    }
  } else {
    layout.names.resize(std::ranges::max(rows, {}, &SampleRow::extent)->extent);
  }
  layout.first = layout.has_header ? &top + 1 : &top;
  return layout;
}

void check_site_columns(Reading& reading, const Layout& layout, CostRows rows, const Columns& sites) {
  for (const std::size_t site : sites) {
    if (std::ranges::all_of(rows, [&](const SampleRow* row) { return is_cost_word(row->cell(site)); })) {
      reading.fail("column {} holds text, not costs; remove it, or pass --label {} if it names the points",
                   layout.column_name(site), site + 1);
    }
    if (among_words(canonical_name(layout.names[site]), "total sum population pop demand weight")) {
      reading.warn("column {} is read as a site", layout.column_name(site));
    }
  }
}

void read_cost_rows(Reading& reading, const Table& table) {
  const std::vector<const SampleRow*> content = table.content();
  CostRows sample = content;
  const Layout layout = find_cost_layout(reading, table, sample);
  refuse_pairs(reading, layout, sample);
  const std::optional<std::size_t> label = point_name_column(reading, layout, sample);
  const std::optional<std::size_t> weight = attribute_column(reading, layout.names);
  Columns sites =
      columns_where(layout, [&](std::size_t column) { return column != label && column != weight; });
  if (sites.empty()) reading.fail("no column holds costs");
  check_site_columns(reading, layout, sample, sites);
  const CellNumbers numbers(reading, table, *layout.first, {});

  std::vector<double> costs;
  NoRoutes no_routes;
  for (Rows rows = table.rows_from(reading, *layout.first); rows.next();) {
    const bool fits = rows.cells().size() >= layout.names.size() && rows.extent() <= layout.names.size();
    const bool shaped = fits && looks_numeric(rows.cell(sites.back()));
    if (rows.marked() && (rows.surely_comment() || !shaped || label != 0)) {
      pass_over_comment(reading, rows, shaped);
      continue;
    }
    if (!fits) {
      reading.fail_on(rows.line(), "{} where the table has {}", counted(rows.cells().size(), "cell"),
                      layout.names.size());
    }
    for (const std::size_t site : sites) {
      costs.push_back(cost_in(reading, numbers, no_routes, rows.line(), rows.cell(site)));
    }
    if (label && rows.cell(*label).empty() && std::ranges::none_of(rows.cells(), looks_numeric)) {
      reading.fail_on(rows.line(), "{} has neither a name nor a cost", shown(rows.text()));
    }
    if (label) reading.data.labels.emplace_back(rows.cell(*label));
    if (weight) {
      reading.attribute.values.push_back(
          numbers.quantity(reading, rows.line(), rows.cell(*weight), "weight"));
    }
  }
  reading.note("costs for {} in rows and {} in columns{}", counted(costs.size() / sites.size(), "point"),
               counted(sites.size(), "site"),
               weight ? "; weights from column " + layout.column_name(*weight) : "");
  no_routes.note(reading, "costs");
  warn_of_total(reading);
  std::vector<std::string> names;
  for (const std::size_t site : sites) {
    if (layout.has_header) names.push_back(layout.names[site]);
  }
  set_costs(reading, std::move(costs), sites.size(), std::move(names));
}

}  // namespace

void read_cost_table(Reading& reading, const Table& table) {
  if (!reading.options.columns.empty()) return read_cost_pairs(reading, table);
  reading.allow_options("a table of costs", "--label --header --decimal");
  read_cost_rows(reading, table);
}

std::string hint_at_costs(const Table& table) {
  constexpr std::string_view kFeatureStems =
      "x v f d c a e z pc dim feat feature col column var emb embedding component coord pixel attr";
  std::vector<const SampleRow*> rows = table.content();
  std::erase_if(rows, [](const SampleRow* row) { return row->filled == 1; });
  if (rows.size() < 3 || rows[0]->numbers > 0 || rows[0]->extent < 3) return "";
  if (table.sample_is_whole && rows.size() == rows[1]->cells.size()) return "";
  const auto names_feature = [&](const std::string& name) {
    return among_words(without_number(canonical_name(name)), kFeatureStems);
  };
  const std::vector<std::string> names(rows[0]->cells.begin() + 1, rows[0]->cells.end());
  if (has_coordinate_header(table) ||
      2 * static_cast<std::size_t>(std::ranges::count_if(names, names_feature)) > names.size()) {
    return "";
  }
  for (const SampleRow* row : std::span(rows).subspan(1)) {
    const auto is_no_cost = [](const std::string& cell) {
      return is_cost_word(cell) || (cell.starts_with('-') && to_number(cell).value_or(-1) != -1);
    };
    if (!is_cost_word(row->cells[0]) || std::any_of(row->cells.begin() + 1, row->cells.end(), is_no_cost)) {
      return "";
    }
  }
  return "; if the rows are points, the columns sites and the numbers their distances, pass --format costs";
}

}  // namespace nukc::io
