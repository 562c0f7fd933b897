// Costs with a row for each pair of a site and a point.
#include <algorithm>

#include "io/formats/costs.hpp"
#include "io/formats/numbering.hpp"
#include "io/table/columns.hpp"
#include "io/table/names.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// The header is the first row with all the names that --columns gives, or else the last row of text.
const SampleRow* cost_pair_header(const ReadOptions& options, const Table& table) {
  const std::vector<std::string_view> wanted = split_list(options.columns);
  const bool by_number = std::ranges::all_of(wanted, [](auto name) { return to_integer(name).has_value(); });
  const SampleRow* header = nullptr;
  if (options.header == "no") return header;
  for (const SampleRow* row : table.content()) {
    const auto is_there = [&](std::string_view name) { return has_column(row->cells, name); };
    if (!by_number && std::ranges::all_of(wanted, is_there)) return row;
    if (row->numbers > 0 || (row->filled > 1 && std::ranges::any_of(row->cells, is_missing) &&
                             header != nullptr && header->filled > 1)) {
      break;
    }
    header = row;
  }
  return header == nullptr && options.header == "yes" ? table.content()[0] : header;
}

class CostPairReader {
 public:
  CostPairReader(Reading& reading, const Table& table) : reading_(reading), table_(table) {
    const SampleRow* const header = cost_pair_header(reading.options, table);
    if (header == &table.sample.back()) reading.fail("there are no costs below the header");
    first_ = header != nullptr ? header + 1 : table.sample.data();
    for (const SampleRow* row = table.sample.data(); row + 1 < first_; ++row) note_title(reading, *row);
    if (header != nullptr) layout_.names = header->cells;
    layout_.names.resize(std::max(layout_.names.size(), table.content().back()->cells.size()));
    columns_ = listed_columns(reading, layout_.names, reading.options.columns, "--columns");
    if (columns_.size() != 3) reading.fail("for costs, --columns names the site, the point and the cost");
    weight_column_ = attribute_column(reading, layout_.names);
  }

  void read() {
    const CellNumbers numbers(reading_, table_, *first_, {columns_[2], weight_column_.value_or(kMaxColumns)});
    for (Rows rows = table_.rows_from(reading_, *first_); rows.next();) {
      const bool shaped = looks_numeric(rows.cell(columns_[2]));
      if (rows.marked() && (rows.surely_comment() || !shaped)) {
        pass_over_comment(reading_, rows, shaped);
      } else {
        add_pair(rows, numbers);
      }
    }
    const std::size_t sites = sites_.size();
    std::vector<double> costs = table_of_pairs();
    reading_.note("costs for {} in column {} and {} in column {}, from column {}{}",
                  counted(points_.size(), "point"), layout_.column_name(columns_[1]), counted(sites, "site"),
                  layout_.column_name(columns_[0]), layout_.column_name(columns_[2]),
                  weight_column_ ? "; weights from column " + layout_.column_name(*weight_column_) : "");
    no_routes_.note(reading_, "costs");
    reading_.data.labels = points_.finish(reading_);
    set_costs(reading_, std::move(costs), sites, sites_.finish(reading_));
  }

 private:
  struct Pair {
    Index site = 0;
    Index point = 0;
    double cost = 0;
    std::size_t line = 0;
  };

  void add_pair(const Rows& rows, const CellNumbers& numbers) {
    const std::string_view site = rows.cell(columns_[0]);
    const std::string_view point = rows.cell(columns_[1]);
    if (site.empty() || point.empty() || rows.extent() > layout_.names.size() ||
        rows.cells().size() <= columns_[2]) {
      reading_.fail_on(rows.line(), "{} is not a site, a point and a cost", shown(rows.text()));
    }
    const Pair& pair = pairs_.emplace_back(
        Pair{sites_.number(site), points_.number(point),
             cost_in(reading_, numbers, no_routes_, rows.line(), rows.cell(columns_[2])), rows.line()});
    check_cost_table_size(reading_, points_.size(), sites_.size());
    if (!weight_column_) return;
    std::vector<double>& weights = reading_.attribute.values;
    const double weight = numbers.quantity(reading_, rows.line(), rows.cell(*weight_column_), "weight");
    if (pair.point == weights.size()) weights.push_back(weight);
    if (weights[pair.point] != weight) {
      reading_.fail_on(rows.line(), "{} has the weight {} here, but {} above", shown(point), weight,
                       weights[pair.point]);
    }
  }

  std::vector<double> table_of_pairs() {
    const std::size_t entries = points_.size() * sites_.size();
    reading_.require_bytes(2 * entries * sizeof(double), "the table of costs");
    std::vector<double> costs(entries, kNoValue);
    for (const auto [site, point, cost, line] : pairs_) {
      double& entry = costs[point * sites_.size() + site];
      if (!std::isnan(entry) && entry != cost) {
        reading_.fail_on(line, "site {} and point {} have the cost {} here, but {} above",
                         shown(sites_.name(site)), shown(points_.name(point)), cost, entry);
      }
      entry = cost;
    }
    for (double& entry : costs) entry = no_routes_.settle(entry);
    return costs;
  }

  Reading& reading_;
  const Table& table_;
  const SampleRow* first_ = nullptr;
  Layout layout_;
  Columns columns_;
  std::optional<std::size_t> weight_column_;
  Numbering sites_;
  Numbering points_;
  std::vector<Pair> pairs_;
  NoRoutes no_routes_;
};

}  // namespace

void read_cost_pairs(Reading& reading, const Table& table) {
  reading.allow_options("costs in pairs", "--columns --header --decimal");
  CostPairReader(reading, table).read();
}

}  // namespace nukc::io
