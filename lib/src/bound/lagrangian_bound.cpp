#include "bound/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>

#include "bound/site_groups.hpp"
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
    const std::optional<double> refuted = end_round(context) ? std::optional(round_->dilation) : std::nullopt;
    round_.reset();
    overhead_ = meter.used();
    return refuted;
  }
  separation_.earn(meter.used());
  return std::nullopt;
}

void LagrangianBound::begin_round(double lower, double upper, std::span<const Index> hard_points,
                                  const Context& context) {
  constexpr double kNoticeableGrowth = 1.05;
  const double dilation = schedule_.next_dilation(lower, upper);
  const double kept =
      std::clamp(parameters_.kept_dilation * upper, dilation, parameters_.headroom * dilation);
  if (sites_.empty()) choose_all_sites(dilation, context);
  rows_.set_cell_radius(schedule_.cell_radius() * reach(problem_.balls.back().radius, kept));
  if (wants_rows()) take_hard_points(hard_points);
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
    const Index client = problem_.clients.points().position_of(point).value();
    if (!suggested_[client]) rows_.add(client);
    suggested_[client] = true;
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

bool LagrangianBound::end_round(const Context& context) {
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
  drop_slack_rows();
  if (parameters_.separates && wants_rows()) {
    for (const Index client :
         separation_.violated_clients(scaled, ascent, sites_, rows_, rows_per_round(), context)) {
      rows_.add(client);
    }
  }
  return certificate.refutes();
}

void LagrangianBound::drop_slack_rows() {
  // Far above the threshold most rows are slack, and will be needed when the dilation has fallen.
  constexpr double kLeastTellingRatio = 0.9;
  const PriceAscent& ascent = round_->ascent;
  std::vector<Index> kept;
  prices_.clear();
  for (Index row = 0; row < rows_.size(); ++row) {
    if (ascent.best_ratio() > kLeastTellingRatio && ascent.is_slack(row)) continue;
    kept.push_back(row);
    prices_.push_back(ascent.prices()[row]);
  }
  rows_.keep_only(kept);
}

}  // namespace nukc
