#include "io/formats/pairs.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "io/table/names.hpp"
#include "io/table/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using PairRows = std::span<const SampleRow* const>;

/// What the first rows show of two columns and a value.
struct PairSurvey {
  std::set<std::string> names[2];
  std::size_t rows = 0;
  std::size_t distinct = 0;
  std::size_t shared = 0;  ///< names in both columns
  std::size_t zero_loops = 0;
  std::size_t other_loops = 0;
  std::size_t zeros = 0;     ///< of other pairs than loops
  std::size_t mirrored = 0;  ///< pairs that come again the other way round, with the same value
  std::size_t skewed = 0;    ///< the same with another value

  PairSurvey(Rows below, const Pairs& pairs) {
    constexpr std::size_t kMostRows = 5'000;  // several rounds of destinations, in a few milliseconds
    std::map<std::pair<std::string, std::string>, std::string> values;
    for (; rows < kMostRows && below.next(); rows += !below.marked()) {
      if (below.marked()) continue;
      const std::string& from = *names[0].emplace(below.cell(pairs.ends[0])).first;
      const std::string& to = *names[1].emplace(below.cell(pairs.ends[1])).first;
      const std::string_view value = below.cell(pairs.value);
      const bool zero = !value.empty() && value.find_first_not_of("0.,") == std::string_view::npos;
      zeros += zero && from != to;
      if (from == to) {
        ++(zero || is_missing(value) ? zero_loops : other_loops);
      } else if (const auto back = values.find({to, from}); back != values.end()) {
        ++(back->second == value ? mirrored : skewed);
      }
      values.try_emplace({from, to}, value);
    }
    distinct = values.size();
    for (const std::string& name : names[0]) shared += names[1].count(name);
  }

  [[nodiscard]] std::size_t fewer_names() const { return std::min(names[0].size(), names[1].size()); }

  /// Whether the names come again and again, but no pair does.
  [[nodiscard]] bool recurs() const {
    return distinct == rows && fewer_names() > 1 && 2 * fewer_names() <= rows &&
           std::max(names[0].size(), names[1].size()) < rows;
  }

  [[nodiscard]] bool has_distances(bool named) const {
    const bool complete = rows == fewer_names() * (fewer_names() - 1);
    // A grid of points in the plane z = 0 has loops of 0 too.
    return other_loops == 0 && 2 * zeros < rows - zero_loops &&
           (zero_loops > 1 || (mirrored > 1 && skewed == 0 && (named || complete)));
  }
};

class PairFinder {
 public:
  PairFinder(const Reading& reading, const Table& table, PairRows rows)
      : reading_(reading), table_(table), top_(*rows[0]), body_(rows.subspan(1)) {
    for (std::size_t column = 0; column < top_.cells.size(); ++column) {
      const bool row_index = column == 0 && top_.cell(0).empty() && !top_.cell(1).empty();
      const bool measure =
          top_.numbers == 0 && (names_edge_length(top_.cell(column)) || names_rank(top_.cell(column)));
      const auto is_key = [](std::string_view cell) {
        // pandas writes ids as floats once a column has had a gap.
        if (cell.ends_with(".0")) cell.remove_suffix(2);
        return !cell.empty() && (to_integer(cell) || !looks_numeric(cell));
      };
      if (!measure && !row_index && all_cells(column, is_key)) keys_.push_back(column);
      if (!is_text(column) && !row_index && (top_.numbers > 0 || role_of(top_.cell(column)) != Role::id)) {
        numeric_.push_back(column);
      }
    }
  }

  [[nodiscard]] std::optional<Pairs> find() const {
    constexpr std::size_t kMostKeys = 6;  // the ends stand near the left, and each try reads many rows
    std::optional<Pairs> best;
    for (std::size_t i = 0; i < std::min(keys_.size(), kMostKeys); ++i) {
      for (std::size_t j = i + 1; j < std::min(keys_.size(), kMostKeys); ++j) {
        const std::optional<Pairs> pairs = judge(keys_[i], keys_[j]);
        if (pairs && pairs->certain) return pairs;
        if (!best) best = pairs;
      }
    }
    return best;
  }

 private:
  template <class Test>
  [[nodiscard]] bool all_cells(std::size_t column, Test test) const {
    return std::ranges::all_of(body_, [&](const SampleRow* row) { return test(row->cell(column)); });
  }

  [[nodiscard]] bool is_text(std::size_t column) const {
    return all_cells(column, [](std::string_view cell) { return !looks_numeric(cell); });
  }

  [[nodiscard]] std::optional<Pairs> judge(std::size_t from, std::size_t to) const {
    std::vector<std::size_t> values = numeric_;
    std::erase_if(values, [&](std::size_t column) { return column == from || column == to; });
    const auto length = std::ranges::find_if(values, [&](std::size_t column) {
      return top_.numbers == 0 && names_edge_length(top_.cell(column));
    });
    const bool named = length != values.end();
    if (!named && values.size() != 1) return std::nullopt;
    Pairs pairs{.ends = {from, to}, .value = named ? *length : values[0]};
    const bool words = is_text(from) && is_text(to);
    // pandas heads a stacked matrix with a 0 for the values.
    const bool stacked = top_.numbers == 1 && top_.cell(pairs.value) == "0" && pairs.value > to;
    const bool headed = top_.numbers == 0 || stacked;
    if (!words && !headed && top_.cells.size() > 3) return std::nullopt;

    const PairSurvey survey(table_.rows_from(reading_, headed ? *body_[0] : top_), pairs);
    const auto is_seen = [&](std::size_t column) {
      return survey.names[0].contains(top_.cells[column]) || survey.names[1].contains(top_.cells[column]);
    };
    if (!is_seen(from) && !is_seen(to) && headed) pairs.header = &top_;
    const bool by_name = named && may_name_edge_ends(top_.cell(from), top_.cell(to));
    // These letters also name the axes of points.
    const bool terse = top_.cell(pairs.value).size() == 1 || top_.cell(from) == "a";
    // Numbers under names that say nothing may be a grid of points, unless they are the same both ways.
    const bool may_be_grid = !named && !words && !stacked && survey.skewed > 0;
    pairs.certain = (by_name && !terse && survey.shared > 0) ||
                    (survey.recurs() && !may_be_grid && 2 * survey.shared >= survey.fewer_names() &&
                     (survey.has_distances(named) || (words && named)));
    const bool possible = named && survey.recurs() && (values.size() == 1 || by_name);
    return pairs.certain || possible ? std::optional(pairs) : std::nullopt;
  }

  const Reading& reading_;
  const Table& table_;
  const SampleRow& top_;
  PairRows body_;
  std::vector<std::size_t> keys_;     ///< columns of names or whole numbers
  std::vector<std::size_t> numeric_;  ///< columns with numbers, except ids
};

}  // namespace

std::optional<Pairs> find_pairs(const Reading& reading, const Table& table) {
  constexpr std::size_t kWidest = 50;  // OSMnx, the widest known, writes about 20 columns
  const std::vector<const SampleRow*> rows = table.content();
  const std::size_t width = rows.back()->cells.size();
  const auto top = std::ranges::find_if(rows, [&](const SampleRow* row) {
    return row->cells.size() == width && (row->filled > 1 || row->numbers > 0);
  });
  if (width < 3 || width > kWidest || rows.end() - top < 3) return std::nullopt;
  return PairFinder(reading, table, {top, rows.end()}).find();
}

}  // namespace nukc::io
