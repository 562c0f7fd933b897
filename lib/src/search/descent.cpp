#include "search/descent.hpp"

#include <algorithm>
#include <numeric>

#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

struct DescentParameters {
  /// The aim's distance below the best, as a share of it: after the first easy success, and at most. Below
  /// the shortest, the aim is just below the best.
  double first_step = 0.008;
  double longest_step = 0.2;
  double shortest_step = 0.002;

  /// The step grows by the first factor after a success that took less searching than looking, and shrinks by
  /// the second when patience runs out.
  double step_growth = 3;
  double step_shrinkage = 4;

  /// The search gets this many times the work of the looks. Where those are costly, that would hold on to a
  /// hopeless aim for seconds, so it gets no more than the second figure and that fraction of their work.
  std::uint64_t patience = 4;
  std::uint64_t most_patience = 100'000'000;

  /// Rows are all found again once the rest has taken this many times as long as that does.
  std::uint64_t work_between_refreshes = 4;

  /// Rows that were found at an aim this much higher mislead the search, and are found again at once.
  double most_staleness = 0.02;

  /// A cover rests on a few rows for each ball and outlier. Beyond these many, the working set drops the half
  /// that was needed least recently, and may then grow larger than before, so that dropping ends.
  std::size_t rows_per_ball = 40;
  std::size_t rows_per_outlier = 6;
  std::size_t rows_always_kept = 3000;
  double row_limit_growth = 1.25;

  /// In many dimensions thousands of clients can be nearly the worst, so each look adds this share more.
  double growth_per_look = 0.03;

  std::uint64_t steps_between_clock_reads = 64;
};
constexpr DescentParameters kDescent;

}  // namespace

Descent::Descent(Problem problem, Incumbent start, Neighborhoods neighborhoods, std::uint64_t seed)
    : problem_(std::move(problem)),
      best_(std::move(start)),
      evaluator_(problem_),
      neighborhoods_(std::move(neighborhoods)),
      search_(problem_, best_.centers, seed),
      rows_(problem_.clients),
      most_rows_(kDescent.rows_always_kept + kDescent.rows_per_ball * problem_.total_count() +
                 kDescent.rows_per_outlier * problem_.most_outliers()),
      aim_(just_below(best_.dilation)),
      rows_aim_(aim_) {
  for (const Balls& balls : problem_.balls) builders_.emplace_back(balls.sites->size());
}

void Descent::begin_with(std::span<const HardPoint> hard_points, const Context& context) {
  std::vector<Penalty> penalties;
  for (const auto [point, penalty] : hard_points) {
    const std::optional<Index> client = problem_.clients.points().position_of(point);
    if (!client || rows_.known()[*client] || problem_.clients.weight(*client) == 0) continue;
    rows_.add(*client);
    penalties.push_back(penalty);
  }
  enter_new_rows(penalties, context);
}

void Descent::begin_with(const Partition& cells, const Context& context) {
  rows_.add_cells(cells);
  most_rows_ = problem_.clients.size();
  enter_new_rows({}, context);
}

std::vector<Index> Descent::rows_by_need() const {
  std::vector<Index> rows = all_indices(search_.placement().row_count());
  std::ranges::stable_sort(rows, std::greater(), [&](Index row) {
    return std::pair(!search_.placement().is_covered(row), search_.last_needed(row));
  });
  work_done += 50 * rows.size();
  return rows;
}

std::vector<HardPoint> Descent::hard_points() const {
  std::vector<HardPoint> points;
  for (const Index row : rows_by_need()) {
    points.push_back({problem_.clients.point(rows_.client(row)), search_.placement().penalty(row)});
  }
  return points;
}

bool Descent::advance(Context& context) {
  const WorkBudget meter(0);
  bool improved = false;
  if (search_.covers_its_rows()) {
    improved = look_at_all_clients(context);
    looking_work_ += meter.used();
  } else if (step_ > 0 &&
             searching_work_ > std::min(kDescent.patience * looking_work_,
                                        kDescent.most_patience + looking_work_ / kDescent.patience) &&
             steps_in_vain_ > problem_.total_count()) {
    may_lengthen_step_ = false;
    const double shorter = step_ / kDescent.step_shrinkage;
    set_aim(shorter < kDescent.shortest_step ? 0 : shorter, context);
    looking_work_ = meter.used();
  } else if (rows_aim_ > aim_ && work_since_refresh_ > kDescent.work_between_refreshes * rows_work_) {
    refresh_rows(context);
  } else {
    if (steps_in_vain_++ % kDescent.steps_between_clock_reads == 0) context.check_time();
    context.count(Counter::search_steps);
    search_.step();
    searching_work_ += meter.used();
  }
  work_since_refresh_ += meter.used();
  return improved;
}

bool Descent::look_at_all_clients(const Context& context) {
  Centers centers = search_.placement().centers();
  const Evaluation look = evaluator_.evaluate(centers, aim_, context);
  const bool improved = look.dilation < best_.dilation;
  if (improved) {
    best_ = {std::move(centers), look.dilation};
    steps_in_vain_ = 0;
  }
  if (look.dilation == 0) return improved;
  if (look.dilation <= aim_) {
    const bool easy = searching_work_ < looking_work_ && may_lengthen_step_;
    search_.note_success();
    set_aim(
        easy ? std::clamp(kDescent.step_growth * step_, kDescent.first_step, kDescent.longest_step) : step_,
        context);
  }
  correct_working_set(look.worst, context);
  return improved;
}

/// Narrows the rows that count as covered and are not, and gives rows to clients that are not covered.
void Descent::correct_working_set(std::span<const Served> listed, const Context& context) {
  std::vector<Served> missed;
  std::ranges::copy_if(listed, std::back_inserter(missed),
                       [&](const Served& client) { return client.stretch > aim_; });
  std::vector<Index> stale;
  for (const Served& client : missed) {
    const std::optional<Index> row = rows_.row_of(client.position);
    if (row && search_.placement().is_covered(*row)) stale.push_back(*row);
  }
  std::vector<Placement::Coverers> coverers = coverers_of(stale, context);
  for (std::size_t i = 0; i < stale.size(); ++i) search_.narrow_row(stale[i], std::move(coverers[i]));

  if (rows_.are_cells()) {
    for (const Index row : rows_.split_cells(missed)) search_.set_weight(row, rows_.weight(row));
  } else {
    const double growth = problem_.clients.points().index().has_costly_balls() ? kDescent.growth_per_look : 0;
    const std::size_t more =
        problem_.most_outliers() + static_cast<std::size_t>(growth * static_cast<double>(rows_.size()));
    for (const Index client : worst_served(problem_, missed, aim_, rows_.known(), more)) rows_.add(client);
  }
  enter_new_rows({}, context);
  if (rows_.size() > most_rows_) refresh_rows(context);
}

void Descent::set_aim(double step, const Context& context) {
  const double before = aim_;
  step_ = step;
  aim_ = std::min(just_below(best_.dilation), best_.dilation * (1 - step));
  searching_work_ = looking_work_ = 0;
  if (aim_ > before || aim_ < rows_aim_ * (1 - kDescent.most_staleness)) refresh_rows(context);
}

void Descent::refresh_rows(const Context& context) {
  std::vector<Index> kept = all_indices(rows_.size());
  if (kept.size() > most_rows_) {
    kept = rows_by_need();
    kept.resize(std::max(kept.size() / 2, search_.placement().uncovered().size()));
    most_rows_ = static_cast<std::size_t>(kDescent.row_limit_growth * static_cast<double>(most_rows_));
    rows_.keep_only(kept);
    std::vector<Index> points(rows_.size());
    for (Index row = 0; row < rows_.size(); ++row) points[row] = problem_.clients.point(rows_.client(row));
    neighborhoods_.keep_only(points);
  }
  const WorkBudget meter(0);
  search_.replace_rows(kept, coverers_of(all_indices(rows_.size()), context));
  rows_aim_ = aim_;
  rows_work_ = meter.used();
  work_since_refresh_ = 0;
}

/// Gives the search the rows that it lacks. The first have the given penalties.
void Descent::enter_new_rows(std::span<const Penalty> penalties, const Context& context) {
  const WorkBudget meter(0);
  std::vector<Index> rows(rows_.size() - search_.placement().row_count());
  std::iota(rows.begin(), rows.end(), search_.placement().row_count());
  std::vector<Placement::Coverers> coverers = coverers_of(rows, context);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    search_.add_row(rows_.weight(rows[i]), i < penalties.size() ? penalties[i] : 0, std::move(coverers[i]));
  }
  rows_work_ += meter.used();
}

std::vector<Placement::Coverers> Descent::coverers_of(std::span<const Index> rows, const Context& context) {
  std::vector coverers(rows.size(), Placement::Coverers{std::vector<SiteMask>(problem_.balls.size())});
  for (std::size_t at = 0; at < rows.size(); ++at) {
    coverers[at].fixed = problem_.fixed_stretch(problem_.clients.point(rows_.client(rows[at]))) <= aim_;
  }
  std::vector<Ball> balls(rows.size());
  for (std::size_t i = 0; i < problem_.balls.size() && !rows.empty(); ++i) {
    const double radius = reach(problem_.balls[i].radius, aim_);
    std::ranges::transform(rows, balls.begin(), [&](Index row) {
      return Ball{problem_.clients.point(rows_.client(row)), radius};
    });
    // The aim can rise again, up to the best.
    const double headroom = 1 / (1 - step_);
    neighborhoods_.visit(
        *problem_.balls[i].sites, balls, headroom,
        [&](std::size_t at, const Hits& sites) {
          builders_[i].add(sites);
          coverers[at].sites[i] = builders_[i].take();
        },
        context);
  }
  return coverers;
}

}  // namespace nukc
