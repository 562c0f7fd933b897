// An edge list or a table of pairs: two vertex names on each line, and perhaps a length.
#include <algorithm>
#include <set>

#include "io/formats/edge_columns.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "io/formats/no_route.hpp"
#include "io/formats/numbering.hpp"
#include "io/table/named_columns.hpp"
#include "io/table/names.hpp"
#include "util/limits.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// The cells of a row without a comment at its end.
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
}

class EdgeTableReader {
 public:
  EdgeTableReader(Reading& reading, const Table& table)
      : reading_(reading),
        table_(table),
        found_(find_edge_columns(reading, table)),
        layout_(found_.layout),
        has_length_(found_.columns.size() == 3),
        width_(std::max<std::size_t>(found_.named ? layout_.names.size() : 0, 3)),
        numbers_(reading, table, *layout_.first, {has_length_ ? found_.columns[2] : kMaxColumns}),
        edges_(reading) {}

  void read() {
    for (Rows rows = table_.rows_from(reading_, *layout_.first); rows.next();) {
      edge_cells(rows, table_.separator, cells_);
      if (!rows.marked() || is_edge_despite_mark(rows)) add_edge(rows);
    }
    if (vertices_.size() == 0) reading_.fail("there are no edges");
    if (first_line_with_[0] > 0 && first_line_with_[1] > 0) {
      reading_.warn("line {} gives a length, but line {} has none and counts as 1", first_line_with_[1],
                    first_line_with_[0]);
    }
    warn_of_first_row();
    warn_of_sites_and_points();
    warn_of_one_way_streets();
    stand_in_.warn(reading_);
    reading_.data.labels = vertices_.finish(reading_);
    edges_.finish(reading_.data.labels.size(), Repeats::shortest_counts);
    no_routes_.note(reading_, "pairs");
    warn_of_detours();
  }

 private:
  /// The two ends, and the length.
  [[nodiscard]] std::string_view cell(std::size_t i) const {
    return i < found_.columns.size() && found_.columns[i] < cells_.size() ? cells_[found_.columns[i]] : "";
  }

  /// A name such as "#7" is a vertex, unless the row looks like an edge that someone has switched off.
  bool is_edge_despite_mark(const Rows& rows) {
    const bool has_number = looks_numeric(cell(2));
    const bool shaped = cells_.size() <= width_ && rows.cell(0).size() > 1 && !cell(0).empty() &&
                        !cell(1).empty() && (has_number || cell(2).empty());
    if (!shaped || rows.surely_comment() || found_.columns[0] != 0) {
      pass_over_comment(reading_, rows, shaped && (has_number || vertices_.has(cell(1))));
      return false;
    }
    if (all_names_.empty()) gather_names();
    if (all_names_.contains(cell(0))) return true;
    const std::string_view bare = cell(0).substr(1);
    const bool like_data = has_number || all_names_.contains(cell(1));
    // Between blanks the mark mostly begins a comment.
    const bool may_be_name = to_integer(bare) ? !to_integer(cell(1)) : table_.separator != ' ';
    if (!like_data || !may_be_name || all_names_.contains(bare)) {
      pass_over_comment(reading_, rows, like_data);
      return false;
    }
    reading_.warn(
        "line {} is read as an edge of the vertex {}; if it is a comment, put a blank after the mark",
        rows.line(), shown(cell(0)));
    all_names_.emplace(cell(0));
    return true;
  }

  void gather_names() {
    for (Rows rows = table_.rows_from(reading_, *layout_.first); rows.next();) {
      if (!rows.marked()) all_names_.emplace(rows.cell(found_.columns[0]));
      if (!rows.marked() || rows.cell(found_.columns[1]).starts_with('#')) {
        all_names_.emplace(rows.cell(found_.columns[1]));
      }
    }
    all_names_.emplace();  // so that this is done once
  }

  void add_edge(const Rows& rows) {
    if (cell(0).empty() || cell(1).empty() || cells_.size() > width_) {
      reading_.fail_on(rows.line(), "{} is not two vertices and perhaps a length{}", shown(rows.text()),
                       cells_.size() > width_ && !found_.named
                           ? "; choose the columns, as in --format edges --columns 1,2,3"
                           : "");
    }
    const Index from = vertices_.number(cell(0));
    const Index to = vertices_.number(cell(1));
    if (vertices_.size() > kMaxPoints) reading_.fail("more than the limit of {} vertices", kMaxPoints);
    uses_.resize(vertices_.size());
    ++uses_[from][0], ++uses_[to][1], ++rows_;

    const std::string_view text = cell(2);
    if (has_length_ && found_.named && means_no_route(text)) return;
    const std::optional<double> length = text.empty() ? 1 : numbers_.read(text);
    if (std::size_t& line = first_line_with_[!text.empty()]; line == 0) line = rows.line();
    edges_.add(rows.line(), from, to, length, text);
    stand_in_.see(*length);
    long_loops_ += from == to && !text.empty() && *length > 0;
  }

  bool means_no_route(std::string_view text) {
    const std::optional<double> value = distance_in(numbers_, text);
    // In a signed network, -1 is a weight that means a foe.
    if (value == -1 && canonical_name(layout_.names[found_.columns[2]]) == "weight") return false;
    return value && no_routes_.settle(*value) == kInfinity;
  }

  void warn_of_first_row() {
    const SampleRow& top = *table_.content()[0];
    constexpr std::size_t kFewestRows = 3;  // in a shorter list, any row fits by chance
    if (&top < layout_.first || rows_ < kFewestRows) return;
    // The two sizes may have added two vertices.
    if (top.extent == 2 && to_integer(top.cell(1)) == rows_ - 1 &&
        to_integer(top.cell(0)).value_or(0) + 2 >= vertices_.size()) {
      return warn_of_sizes(reading_, top, "vertices and edges", "an edge");
    }
    const bool apart = uses_.size() > 2 && uses_[0] == Uses{1, 0} && uses_[1] == Uses{0, 1};
    if (apart && !looks_numeric(top.cell(0)) && reading_.options.header.empty()) {
      reading_.warn(
          "line {}, {}, is read as an edge between two vertices that occur nowhere else; if it is a "
          "header, pass --header yes",
          top.line, shown(top.text()));
    }
  }

  /// Origins and destinations may be different things, even where both are numbered from 1.
  void warn_of_sites_and_points() {
    if (!has_length_ || !found_.named || !reading_.options.format.empty()) return;
    const std::size_t origins = std::ranges::count_if(uses_, [](const Uses& uses) { return uses[0] > 0; });
    const std::size_t targets = std::ranges::count_if(uses_, [](const Uses& uses) { return uses[1] > 0; });
    const std::size_t fewer = std::min(origins, targets);
    const bool disjoint = origins + targets == uses_.size();
    if (fewer < 2 || (!disjoint && 2 * long_loops_ <= fewer)) return;
    reading_.warn(
        "the rows are read as the edges of one graph, but its two columns seem to name different things; if "
        "column {} holds the sites, pass --format costs {}",
        layout_.column_name(found_.columns[0]), as_option(layout_, found_.columns));
  }

  /// Who lists every pair means those distances, and may not expect a path through other points to count.
  void warn_of_detours() {
    constexpr double kRounding = 0.01;      // of the length
    constexpr std::size_t kWork = 1 << 20;  // edges that the searches may look at, some milliseconds' worth
    const Metric& metric = *reading_.data.metric;
    const std::size_t size = metric.points();
    if (!found_.named || size < metric.size() || rows_ < size * (size - 1)) return;
    const std::size_t most = std::min(size, kWork / rows_ + 1);
    std::vector<double> distances;
    std::size_t searched = size;
    for (const auto [from, to, length] : metric.edges()) {
      if (from >= most) continue;
      if (searched != from) distances = metric.distances_from(searched = from);
      if (distances[to] >= (1 - kRounding) * length) continue;
      return reading_.warn("{} to {} is listed as {}, but the path of {} through other points counts{}",
                           reading_.point_name(from), reading_.point_name(to), length, distances[to],
                           rows_ == size * size ? "; to take the table as it is, pass --format costs " +
                                                      as_option(layout_, found_.columns)
                                                : "");
    }
  }

  void warn_of_one_way_streets() {
    const std::size_t column = std::ranges::find(layout_.names, "oneway", lower_case) - layout_.names.begin();
    if (column == layout_.names.size() || reading_.direction()) return;
    for (Rows rows = table_.rows_from(reading_, *layout_.first); rows.next();) {
      if (!among_words(lower_case(rows.cell(column)), "true yes 1")) continue;
      return reading_.warn("{} is a one-way street, but each edge is taken both ways; {}",
                           reading_.row_name(rows.line()), kDirectionAdvice);
    }
  }

  /// How often a vertex is the first end, and the second.
  using Uses = std::array<std::uint32_t, 2>;

  Reading& reading_;
  const Table& table_;
  EdgeColumns found_;
  const Layout& layout_;
  bool has_length_;
  std::size_t width_;  ///< the most cells in a row
  CellNumbers numbers_;
  EdgeList edges_;
  Numbering vertices_;
  NoRoutes no_routes_;
  StandIn stand_in_;
  std::vector<std::string_view> cells_;
  std::vector<Uses> uses_;
  std::set<std::string, std::less<>> all_names_;  ///< gathered only if a row has a mark
  std::size_t rows_ = 0;
  std::size_t long_loops_ = 0;
  std::size_t first_line_with_[2] = {};  ///< without a length, and with one
};

}  // namespace

void read_edge_table(Reading& reading, const Table& table) {
  reading.allow_options("an edge list", "--columns --header --decimal");
  EdgeTableReader(reading, table).read();
}

}  // namespace nukc::io
