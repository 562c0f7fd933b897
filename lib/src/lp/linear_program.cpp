#include "lp/linear_program.hpp"

#include <glpk.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <utility>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// Pausing after so many pivots, and not after some time, lets an interrupt in and keeps the path the same.
constexpr int kPivotsAtOnce = 1500;

/// GLPK keeps one environment for each thread, and prints to standard output unless told otherwise.
struct GlpkEnvironment {
  GlpkEnvironment() {
    glp_term_out(GLP_OFF);
    // A fatal error switches the output back on; it belongs on standard error.
    glp_term_hook([](void*, const char* text) { return std::fputs(text, stderr), 1; }, nullptr);
  }
  ~GlpkEnvironment() { glp_free_env(); }
};

/// GLPK's lists count from 1, and so do their entries.
std::vector<int> one_based(const std::vector<int>& indices) {
  std::vector<int> shifted{0};
  for (const int index : indices) shifted.push_back(index + 1);
  return shifted;
}

}  // namespace

void LinearProgram::Deleter::operator()(glp_prob* problem) const { glp_delete_prob(problem); }

LinearProgram::LinearProgram() {
  thread_local const GlpkEnvironment environment;
  problem_.reset(glp_create_prob());
  glp_set_obj_dir(problem_.get(), GLP_MAX);
}

void LinearProgram::load(std::span<const Entry> entries) {
  // GLPK aborts when it runs out of memory, so ask before each doubling.
  constexpr double kBytesPerEntry = 120;
  const double total = static_cast<double>(entries.size()) + glp_get_num_nz(problem_.get());
  if (total > checked_entries_) {
    require_memory(2 * total * kBytesPerEntry, "the linear program");
    checked_entries_ = 2 * total;
  }
  work_done += 30 * entries.size();
  indices_.assign(1, 0);
  values_.assign(1, 0);
  for (const auto [index, value] : entries) {
    indices_.push_back(index + 1);
    values_.push_back(value);
  }
}

int LinearProgram::add_row(double limit, std::span<const Entry> columns) {
  load(columns);
  const int row = glp_add_rows(problem_.get(), 1);
  glp_set_row_bnds(problem_.get(), row, GLP_UP, 0, limit);
  glp_set_mat_row(problem_.get(), row, static_cast<int>(columns.size()), indices_.data(), values_.data());
  return row - 1;
}

int LinearProgram::add_column(double profit, double upper, std::span<const Entry> rows) {
  load(rows);
  const int column = glp_add_cols(problem_.get(), 1);
  glp_set_col_bnds(problem_.get(), column, upper < kInfinity ? GLP_DB : GLP_LO, 0, upper);
  glp_set_obj_coef(problem_.get(), column, profit);
  glp_set_mat_col(problem_.get(), column, static_cast<int>(rows.size()), indices_.data(), values_.data());
  if (profit > 0 && upper < kInfinity) glp_set_col_stat(problem_.get(), column, GLP_NU);
  return column - 1;
}

void LinearProgram::set_bounds(int column, double lower, double upper) {
  const int kind = lower == upper ? GLP_FX : (upper < kInfinity ? GLP_DB : GLP_LO);
  glp_set_col_bnds(problem_.get(), column + 1, kind, lower, upper);
}

LinearProgram::Basis LinearProgram::basis() const {
  Basis basis;
  glp_prob* const problem = problem_.get();
  for (int i = 1; i <= glp_get_num_rows(problem); ++i) basis.rows.push_back(glp_get_row_stat(problem, i));
  for (int j = 1; j <= glp_get_num_cols(problem); ++j) basis.columns.push_back(glp_get_col_stat(problem, j));
  return basis;
}

void LinearProgram::restore(const Basis& basis) {
  glp_prob* const problem = problem_.get();
  std::vector<int> added;
  for (int i = 0; i < glp_get_num_rows(problem); ++i) {
    if (std::cmp_less(i, basis.rows.size())) {
      glp_set_row_stat(problem, i + 1, basis.rows[i]);
    } else {
      added.push_back(i);
    }
  }
  for (int j = 0; j < glp_get_num_cols(problem); ++j) glp_set_col_stat(problem, j + 1, basis.columns[j]);
  remove(added, {});
}

void LinearProgram::remove(const std::vector<int>& rows, const std::vector<int>& columns) {
  if (!rows.empty()) glp_del_rows(problem_.get(), static_cast<int>(rows.size()), one_based(rows).data());
  if (!columns.empty()) {
    glp_del_cols(problem_.get(), static_cast<int>(columns.size()), one_based(columns).data());
  }
}

int LinearProgram::pivot(Method method, int most_pivots, const Context& context) {
  context.check_time();
  glp_prob* const problem = problem_.get();
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = method == Method::dual ? GLP_DUALP : GLP_PRIMAL;
  settings.it_lim = most_pivots;
  settings.tm_lim = static_cast<int>(std::clamp<double>(1000 * context.seconds_left() + 1, 1, INT_MAX));
  settings.obj_ll = cutoff_;
  glp_set_it_cnt(problem, 0);
  const int outcome = glp_simplex(problem, &settings);
  const std::uint64_t size =
      glp_get_num_nz(problem) + 20 * (glp_get_num_rows(problem) + glp_get_num_cols(problem));
  work_done += size * (20 + glp_get_it_cnt(problem));
  if (outcome == GLP_ETMLIM) throw OutOfTime();
  return outcome;
}

bool LinearProgram::approach(const Context& context) {
  return pivot(Method::dual, kPivotsAtOnce, context) != GLP_EITLIM;
}

bool LinearProgram::solve(Method method, Context& context) {
  context.count(Counter::lp_solves);
  bool restarted = false;
  for (int patience = 100 + glp_get_num_rows(problem_.get()) / 10; patience > 0; --patience) {
    const int outcome = pivot(method, kPivotsAtOnce, context);
    const int status = glp_get_status(problem_.get());
    if (outcome == GLP_EOBJLL || (outcome == 0 && status == GLP_OPT)) return true;
    if (outcome == 0 && status == GLP_NOFEAS) return false;
    if (outcome == GLP_EITLIM) continue;
    if (std::exchange(restarted, true)) break;
    glp_std_basis(problem_.get());
    method = Method::primal;
  }
  throw Undecided("the LP solver failed");
}

double LinearProgram::objective() const { return glp_get_obj_val(problem_.get()); }

double LinearProgram::value(int column) const { return glp_get_col_prim(problem_.get(), column + 1); }

double LinearProgram::dual(int row) const { return std::max(0.0, glp_get_row_dual(problem_.get(), row + 1)); }

bool LinearProgram::row_is_basic(int row) const {
  return glp_get_row_stat(problem_.get(), row + 1) == GLP_BS;
}

bool LinearProgram::column_is_basic(int column) const {
  return glp_get_col_stat(problem_.get(), column + 1) == GLP_BS;
}

}  // namespace nukc
