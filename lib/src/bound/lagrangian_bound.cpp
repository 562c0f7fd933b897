#include "bound/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>

#include "bound/site_groups.hpp"
#include "core/budget.hpp"
#include "core/partition.hpp"
#include "util/work.hpp"

namespace nukc {

LagrangianBound::LagrangianBound(const Problem& problem, const BoundParameters& parameters)
    : problem_(problem),
      parameters_(parameters),
      schedule_(parameters),
      neighborhoods_(Rim::included, parameters.kept_bytes),
      rows_(problem),
      suggested_(problem.clients.size()) {}

std::optional<double> LagrangianBound::advance(double lower, double upper, std::span<const Index> hard_points,
                                               Context& context) {
  context.check_time();
  const WorkBudget meter(0);
  if (!round_) {
    context.count(Counter::probes);
    begin_round(lower, upper, hard_points, context);
    overhead_ += meter.used();
  } else if (wants_a_step()) {
    round_->ascent.step();
    round_->work += meter.used();
  } else {
    const std::optional<double> refuted = end_round(lower, upper, context);
    round_.reset();
    overhead_ = meter.used();
    return refuted;
  }
  separation_.earn(meter.used());
  return std::nullopt;
}

/// With a budget the dilation stays 1, and the prices are sought against a budget within the gap.
double LagrangianBound::next_dilation(double lower, double upper) {
  if (!problem_.budget) return schedule_.next_dilation(lower, upper);
  set_budget(problem_, std::max(1.0, lower + std::floor(lead_ * (upper - lower))));
  return schedule_.next_dilation(1, std::nextafter(1.0, kInfinity));
}

void LagrangianBound::begin_round(double lower, double upper, std::span<const Index> hard_points,
                                  const Context& context) {
  constexpr double kNoticeableGrowth = 1.05;
  const double dilation = next_dilation(lower, upper);
  const double kept = std::clamp(problem_.budget ? 1 : parameters_.kept_dilation * upper, dilation,
                                 parameters_.headroom * dilation);
  if (sites_.empty()) choose_all_sites(dilation, context);
  rows_.set_cell_radius(schedule_.cell_radius() * reach(problem_.balls.back().radius, kept));
  rows_.set_dilation(dilation);
  drop_rows([&](Index row) {
    const Index client = rows_.client(row);
    // It may be needed again at a lower dilation.
    if (rows_.is_fixed(client)) suggested_[client] = false;
    return rows_.is_fixed(client);
  });
  if (wants_rows()) take_hard_points(hard_points);
  // A greedy start names no hard points, and with no rows no client would ever look short.
  if (rows_.size() == 0) take_hard_points(evenly_thinned(problem_.clients.points(), rows_per_round()));
  const bool grown =
      static_cast<double>(rows_.size()) > kNoticeableGrowth * static_cast<double>(prices_.size());
  prices_.resize(rows_.size());
  CoverMatrix matrix = build_matrix(dilation, kept, context);
  const Schedule::Outcome outcome{.dimension = measure_dimension(dilation, context), .grown = grown};
  Packing packing = greedy_packing(matrix);
  round_.emplace(Round{
      dilation, outcome, std::move(packing), {std::move(matrix), std::move(prices_), schedule_.squarings()}});
}

void LagrangianBound::choose_all_sites(double dilation, const Context& context) {
  for (Balls& kind : problem_.balls) {
    if (parameters_.group_radius > 0) {
      kind.sites = group_sites(kind.sites, parameters_.group_radius * reach(kind.radius, dilation), context);
    }
    sites_.emplace_back(kind.sites, parameters_.most_sites_whole);
  }
}

bool LagrangianBound::wants_rows() const {
  return schedule_.needs_rows() || !problem_.clients.points().index().has_costly_balls();
}

std::size_t LagrangianBound::rows_per_round() const {
  const auto balls_and_outliers = static_cast<double>(problem_.total_count() + problem_.most_outliers());
  return static_cast<std::size_t>(parameters_.new_rows +
                                  std::max(parameters_.new_rows_per_ball * balls_and_outliers,
                                           parameters_.row_growth * static_cast<double>(rows_.size())));
}

void LagrangianBound::take_hard_points(std::span<const Index> hard_points) {
  const std::size_t wanted = rows_.size() + rows_per_round();
  for (const Index point : hard_points) {
    if (rows_.size() >= wanted) return;
    const std::optional<Index> client = problem_.clients.points().position_of(point);
    if (!client || suggested_[*client] || rows_.is_fixed(*client)) continue;
    rows_.add(*client);
    suggested_[*client] = true;
  }
}

CoverMatrix LagrangianBound::build_matrix(double dilation, double kept_dilation, const Context& context) {
  // Prices would hide in the gaps of a net. Balls that are larger by this share of its spacing close most of
  // them.
  constexpr double kInflation = 0.3;
  CoverMatrix matrix{.weights = rows_.form_cells(context), .spare = static_cast<float>(problem_.spare())};
  const std::vector<Index> points = rows_.points();
  if (neighborhoods_.is_full()) neighborhoods_.keep_only(points);
  std::vector<Ball> balls(points.size());
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    const Balls& kind = problem_.balls[i];
    const double own = reach(kind.radius, dilation);
    if (&sites_[i].chosen() != kind.sites.get()) neighborhoods_.forget(sites_[i].chosen());
    const PointSet& sites =
        sites_[i].choose(own / (parameters_.net_fineness * std::sqrt(1 << schedule_.squarings())), context);
    const double radius =
        own + kInflation * sites_[i].spacing() + parameters_.expected_margin * rows_.cell_radius();
    const double kept =
        reach(kind.radius, kept_dilation) + (parameters_.expected_margin > 0 ? rows_.cell_radius() : 0);
    std::ranges::transform(points, balls.begin(), [&](Index point) { return Ball{point, radius}; });
    std::vector<SiteMask> masks(points.size());
    MaskBuilder builder(sites.size());
    const auto take = [&](std::size_t row, const Hits& near) {
      builder.add(near);
      masks[row] = builder.take();
    };
    neighborhoods_.visit(sites, balls, kept > radius ? kept / radius : 1, take, context);
    matrix.classes.push_back({kind.count, sites.size(), std::move(masks)});
  }
  return matrix;
}

/// From how many sites some rows lose when their balls shrink a little.
double LagrangianBound::measure_dimension(double dilation, const Context& context) {
  constexpr std::size_t kRowsMeasured = 100;
  constexpr double kShrinkage = 0.1;
  constexpr double kFewest = 2;
  constexpr double kMost = 30;
  const std::vector<Index> points = rows_.points();
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    const double radius = reach(problem_.balls[i].radius, dilation);
    std::vector<Ball> balls;
    for (std::size_t row = 0; row < points.size(); row += 1 + points.size() / kRowsMeasured) {
      balls.insert(balls.end(), {{points[row], radius}, {points[row], (1 - kShrinkage) * radius}});
    }
    std::vector<double> sizes(balls.size());
    const auto take = [&](std::size_t at, const Hits& near) {
      sizes[at] = static_cast<double>(1 + near.size());
    };
    neighborhoods_.visit(sites_[i].chosen(), balls, 1, take, context);
    for (std::size_t at = 0; at < sizes.size(); at += 2, ++count) {
      sum += (sizes[at] - sizes[at + 1]) / std::sqrt(sizes[at] * sizes[at + 1]) / kShrinkage;
    }
  }
  return count > 0 ? std::clamp(sum / count, kFewest, kMost) : kFewest;
}

bool LagrangianBound::wants_a_step() const {
  // A packing this good refutes by itself, and the dilation should move on.
  constexpr double kDecisivePacking = 1.5;
  const int steps = round_->ascent.steps();
  if (round_->packing.ratio >= kDecisivePacking) return steps == 0;
  return steps < parameters_.fewest_steps || (steps < parameters_.most_steps && round_->work < overhead_);
}

std::optional<double> LagrangianBound::end_round(double lower, double upper, const Context& context) {
  // Far above the threshold most rows are slack, and will be needed when the dilation has fallen.
  constexpr double kLeastTellingRatio = 0.9;
  const auto& [dilation, outcome, packing, ascent, work] = *round_;
  const Problem scaled = problem_.scaled(dilation);
  const bool packed = packing.ratio > std::max(1.0, ascent.best_ratio());
  const std::vector<Price> prices =
      rows_.prices(packed ? packing.prices : ascent.best_prices(), parameters_.most_prices);
  const Certificate certificate = certify(scaled, prices, neighborhoods_, context);
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    sites_[i].learn(certificate.site_values[i], rows_per_round());
  }
  schedule_.record({certificate.ratio, outcome.dimension, outcome.grown});
  prices_ = ascent.prices();
  if (ascent.best_ratio() > kLeastTellingRatio) {
    drop_rows([&](Index row) { return round_->ascent.is_slack(row); });
  }
  if (parameters_.separates && wants_rows()) {
    for (const Index client :
         separation_.violated_clients(scaled, ascent, sites_, rows_, rows_per_round(), context)) {
      rows_.add(client);
    }
  }
  if (problem_.budget) {
    const std::optional<double> refuted = highest_refuted_budget(certificate, lower, upper);
    if (refuted || !outcome.grown) lead_ = refuted ? std::min(2 * lead_, parameters_.most_lead) : lead_ / 2;
    return refuted;
  }
  return certificate.refutes() ? std::optional(dilation) : std::nullopt;
}

std::optional<double> LagrangianBound::highest_refuted_budget(const Certificate& certificate, double lower,
                                                              double upper) {
  const auto ratio_at = [&](double budget) { return certificate.ratio_for(with_budget(problem_, budget)); };
  if (ratio_at(lower) <= 1) return std::nullopt;
  while (lower + 1 < upper) {
    const double middle = lower + std::floor((upper - lower) / 2);
    (ratio_at(middle) > 1 ? lower : upper) = middle;
  }
  schedule_.restate(ratio_at(upper));
  return lower;
}

/// The rows that have no price yet come last, and stay so.
void LagrangianBound::drop_rows(const std::function<bool(Index)>& drops) {
  const std::vector<float> before = std::exchange(prices_, {});
  std::vector<Index> kept;
  for (Index row = 0; row < rows_.size(); ++row) {
    if (drops(row)) continue;
    kept.push_back(row);
    if (row < before.size()) prices_.push_back(before[row]);
  }
  rows_.keep_only(kept);
}

}  // namespace nukc
