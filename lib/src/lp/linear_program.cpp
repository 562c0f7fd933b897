#include "lp/linear_program.hpp"

#include <glpk.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "lp/glpk_thread.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// Pausing after so many pivots, and not after some time, lets an interrupt in and keeps the path the same.
constexpr int kPivotsAtOnce = 1500;

/// GLPK's lists count from 1, and so do their entries.
std::vector<int> one_based(const std::vector<int>& indices) {
  std::vector<int> shifted{0};
  for (const int index : indices) shifted.push_back(index + 1);
  return shifted;
}

/// A row or a column in that form.
struct SparseVector {
  explicit SparseVector(std::span<const LinearProgram::Entry> entries)
      : size(static_cast<int>(entries.size())), indices(size + 1), values(size + 1) {
    for (int i = 0; i < size; ++i) {
      indices[i + 1] = entries[i].index + 1;
      values[i + 1] = entries[i].value;
    }
  }

  int size;
  std::vector<int> indices;
  std::vector<double> values;
};

}  // namespace

LinearProgram::~LinearProgram() {
  if (problem_ == nullptr || glpk_->errors() != errors_before_) return;
  try {
    glpk_->run([this] { glp_delete_prob(problem_); });
  } catch (const std::exception&) {
    return;  // The error has destroyed the problem.
  }
}

void LinearProgram::make_room(std::size_t entries) {
  // The system may kill a process that takes too much, so ask before each doubling.
  constexpr double kBytesPerEntry = 120;
  entries_ += entries;
  if (entries_ > checked_entries_) {
    require_memory(2 * static_cast<double>(entries_) * kBytesPerEntry, "the linear program");
    checked_entries_ = 2 * entries_;
  }
  work_done += 30 * entries;
}

int LinearProgram::add_row(double limit, std::span<const Entry> columns) {
  make_room(columns.size());
  changes_.emplace_back([limit, vector = SparseVector(columns)](glp_prob* problem) {
    const int row = glp_add_rows(problem, 1);
    glp_set_row_bnds(problem, row, GLP_UP, 0, limit);
    glp_set_mat_row(problem, row, vector.size, vector.indices.data(), vector.values.data());
  });
  return rows_++;
}

int LinearProgram::add_column(double profit, double upper, std::span<const Entry> rows) {
  make_room(rows.size());
  changes_.emplace_back([profit, upper, vector = SparseVector(rows)](glp_prob* problem) {
    const int column = glp_add_cols(problem, 1);
    glp_set_col_bnds(problem, column, upper < kInfinity ? GLP_DB : GLP_LO, 0, upper);
    glp_set_obj_coef(problem, column, profit);
    glp_set_mat_col(problem, column, vector.size, vector.indices.data(), vector.values.data());
    if (profit > 0 && upper < kInfinity) glp_set_col_stat(problem, column, GLP_NU);
  });
  return columns_++;
}

void LinearProgram::set_bounds(int column, double lower, double upper) {
  const int kind = lower == upper ? GLP_FX : (upper < kInfinity ? GLP_DB : GLP_LO);
  changes_.emplace_back(
      [=](glp_prob* problem) { glp_set_col_bnds(problem, column + 1, kind, lower, upper); });
}

void LinearProgram::restore(const Basis& basis) {
  changes_.emplace_back([basis](glp_prob* problem) {
    for (int i = 0; std::cmp_less(i, basis.rows.size()); ++i) glp_set_row_stat(problem, i + 1, basis.rows[i]);
    for (int j = 0; std::cmp_less(j, basis.columns.size()); ++j) {
      glp_set_col_stat(problem, j + 1, basis.columns[j]);
    }
  });
}

void LinearProgram::remove(const std::vector<int>& rows, const std::vector<int>& columns) {
  changes_.emplace_back([rows = one_based(rows), columns = one_based(columns)](glp_prob* problem) {
    if (rows.size() > 1) glp_del_rows(problem, static_cast<int>(rows.size() - 1), rows.data());
    if (columns.size() > 1) glp_del_cols(problem, static_cast<int>(columns.size() - 1), columns.data());
  });
  rows_ -= static_cast<int>(rows.size());
  columns_ -= static_cast<int>(columns.size());
}

void LinearProgram::make_changes() {
  if (problem_ == nullptr) {
    problem_ = glp_create_prob();
    glp_set_obj_dir(problem_, GLP_MAX);
  }
  for (Change& change : changes_) {
    change(problem_);
    change = nullptr;
  }
  changes_.clear();
}

void LinearProgram::copy_solution() {
  status_ = glp_get_status(problem_);
  objective_ = glp_get_obj_val(problem_);
  entries_ = glp_get_num_nz(problem_);
  for (int i = 0; i < rows_; ++i) {
    duals_[i] = std::max(0.0, glp_get_row_dual(problem_, i + 1));
    basis_.rows[i] = glp_get_row_stat(problem_, i + 1);
  }
  for (int j = 0; j < columns_; ++j) {
    values_[j] = glp_get_col_prim(problem_, j + 1);
    basis_.columns[j] = glp_get_col_stat(problem_, j + 1);
  }
}

int LinearProgram::pivot(Method method, Context& context) {
  context.check_time();
  if (!glpk_) {
    if (!context.glpk) context.glpk = std::make_shared<GlpkThread>();
    glpk_ = context.glpk;
    errors_before_ = glpk_->errors();
  }
  if (glpk_->errors() != errors_before_) throw Undecided(glpk_->last_error());
  duals_.resize(rows_);
  basis_.rows.resize(rows_);
  values_.resize(columns_);
  basis_.columns.resize(columns_);
  int outcome = 0;
  int pivots = 0;
  glpk_->run([&] {
    make_changes();
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = method == Method::dual ? GLP_DUALP : GLP_PRIMAL;
    settings.it_lim = kPivotsAtOnce;
    settings.tm_lim = static_cast<int>(std::clamp<double>(1000 * context.seconds_left() + 1, 1, INT_MAX));
    settings.obj_ll = cutoff_;
    glp_set_it_cnt(problem_, 0);
    outcome = glp_simplex(problem_, &settings);
    pivots = glp_get_it_cnt(problem_);
    copy_solution();
  });
  work_done += (entries_ + 20 * (rows_ + columns_)) * (20 + pivots);
  if (outcome == GLP_ETMLIM) throw OutOfTime();
  return outcome;
}

bool LinearProgram::approach(Context& context) { return pivot(Method::dual, context) != GLP_EITLIM; }

bool LinearProgram::solve(Method method, Context& context) {
  context.count(Counter::lp_solves);
  bool restarted = false;
  for (int patience = 100 + rows_ / 10; patience > 0; --patience) {
    const int outcome = pivot(method, context);
    if (outcome == GLP_EOBJLL || (outcome == 0 && status_ == GLP_OPT)) return true;
    if (outcome == 0 && status_ == GLP_NOFEAS) return false;
    if (outcome == GLP_EITLIM) continue;
    if (std::exchange(restarted, true)) break;
    changes_.emplace_back(glp_std_basis);
    method = Method::primal;
  }
  throw Undecided("the LP solver failed");
}

bool LinearProgram::row_is_basic(int row) const { return basis_.rows[row] == GLP_BS; }

bool LinearProgram::column_is_basic(int column) const { return basis_.columns[column] == GLP_BS; }

}  // namespace nukc
