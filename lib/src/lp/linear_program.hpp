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
/// columns count from 0. Changes keep the basis. They wait for the next solve, which takes them to the run's
/// GlpkThread all at once and brings the solution back.
class LinearProgram {
 public:
  /// A coefficient, with the row or column that it stands in. None may be named twice in one call.
  struct Entry {
    int index;
    double value;
  };

  /// Which method suits the last changes: `dual` after new rows or bounds, `primal` after new columns.
  enum class Method : std::uint8_t { primal, dual };

  LinearProgram() = default;
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;
  ~LinearProgram();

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

  /// The rows and columns must be those that it had then.
  void restore(const Basis& basis);

  /// Later ones move up. The basis stays if the rows are basic and the columns are not; else restore() one.
  void remove(const std::vector<int>& rows, const std::vector<int>& columns);

  /// A limited share of the dual method, for a caller with other things to do. True once solve() will be
  /// quick.
  bool approach(Context& context);

  /// False if no point is feasible. Throws OutOfTime, TooLarge, or Undecided if the solver fails.
  bool solve(Method method, Context& context);

  // The rest is about the last solution, with its rows and columns as they were then.

  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double value(int column) const { return values_[column]; }

  [[nodiscard]] std::span<const double> values() const { return values_; }

  /// Never negative.
  [[nodiscard]] double dual(int row) const { return duals_[row]; }

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] bool row_is_basic(int row) const;
  [[nodiscard]] bool column_is_basic(int column) const;

 private:
  using Change = std::function<void(glp_prob*)>;

  void make_room(std::size_t entries);
  int pivot(Method method, Context& context);

  // These two run on GLPK's thread.
  void make_changes();
  void copy_solution();

  std::shared_ptr<GlpkThread> glpk_;
  glp_prob* problem_ = nullptr;

  /// The thread's count of errors when the problem was made.
  std::uint64_t errors_before_ = 0;

  std::vector<Change> changes_;
  int rows_ = 0;
  int columns_ = 0;
  std::size_t entries_ = 0;
  std::size_t checked_entries_ = 0;
  double cutoff_ = std::numeric_limits<double>::lowest();

  int status_ = 0;
  double objective_ = 0;
  std::vector<double> values_;
  std::vector<double> duals_;
  Basis basis_;
};

}  // namespace nukc
