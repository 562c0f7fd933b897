#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "core/context.hpp"

struct glp_prob;

namespace nukc {

/// The one wrapper around GLPK: maximize over variables from 0 up, subject to rows "<= limit". Rows and
/// columns count from 0. Changes keep the basis. An object stays on the thread that made it.
class LinearProgram {
 public:
  /// A coefficient, with the row or column that it stands in. None may be named twice in one call.
  struct Entry {
    int index;
    double value;
  };

  /// Which method suits the last changes: `dual` after new rows or bounds, `primal` after new columns.
  enum class Method : std::uint8_t { primal, dual };

  LinearProgram();

  int add_row(double limit, std::span<const Entry> columns = {});

  /// A column with a profit and an upper bound starts there, which keeps the basis dual feasible.
  int add_column(double profit, double upper, std::span<const Entry> rows = {});

  void set_bounds(int column, double lower, double upper);

  /// Lets the dual method stop as soon as the objective is sure to end below `value`.
  void stop_below(double value) { cutoff_ = std::max(value, std::numeric_limits<double>::lowest()); }

  /// The status of each row and column.
  struct Basis {
    std::vector<std::uint8_t> rows;
    std::vector<std::uint8_t> columns;
  };
  [[nodiscard]] Basis basis() const;

  /// Also drops the rows that were added since.
  void restore(const Basis& basis);

  /// Drops rows that are basic and columns that are not, so that the basis stays. Later ones move up.
  void remove(const std::vector<int>& rows, const std::vector<int>& columns);

  /// A limited share of the dual method, for a caller with other things to do. True once solve() will be
  /// quick.
  bool approach(const Context& context);

  /// False if no point is feasible. Throws OutOfTime, or Undecided if the solver fails.
  bool solve(Method method, Context& context);

  [[nodiscard]] double objective() const;
  [[nodiscard]] double value(int column) const;

  /// Never negative.
  [[nodiscard]] double dual(int row) const;

  [[nodiscard]] bool row_is_basic(int row) const;
  [[nodiscard]] bool column_is_basic(int column) const;

 private:
  struct Deleter {
    void operator()(glp_prob* problem) const;
  };

  int pivot(Method method, int most_pivots, const Context& context);
  void load(std::span<const Entry> entries);

  std::unique_ptr<glp_prob, Deleter> problem_;
  std::vector<int> indices_;
  std::vector<double> values_;
  double checked_entries_ = 0;
  double cutoff_ = std::numeric_limits<double>::lowest();
};

}  // namespace nukc
