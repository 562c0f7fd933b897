#include "lp/coverage_lp.hpp"

#include "cover/spread.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

/// An LP this small is quicker whole.
constexpr std::size_t kLoadedWhole = 64;

/// A sample pays if there are this many times as many sites.
constexpr std::size_t kSamplingSaving = 4;

}  // namespace

CoverageLp::CoverageLp(const Problem& problem, LpStart& start, Context& context, std::size_t sampled_sites)
    : CoverageMaster(problem, context), start_(start) {
  if (problem.balls.front().sites->size() > kSamplingSaving * sampled_sites) {
    for (const Balls& balls : problem.balls) {
      site_samples_.push_back(make_points(problem.space(), evenly_thinned(*balls.sites, sampled_sites)));
    }
  }
  begin(false);
}

void CoverageLp::begin(bool split) {
  working_ = std::make_unique<WorkingLp>(problem_, split);
  const PointSet& clients = problem_.clients.points();
  for (const Index point : clients.size() <= kLoadedWhole ? clients.points() : start_.clients) {
    if (const auto client = clients.position_of(point)) working_->add_client(*client);
  }
  for (std::size_t i = 0; i < problem_.balls.size(); ++i) {
    const PointSet& sites = *problem_.balls[i].sites;
    if (problem_.balls[i].count == 0) continue;
    if (sites.size() <= kLoadedWhole) {
      for (const Index site : sites.points()) working_->add_center({site, i});
    }
    for (const Center& center : start_.centers) {
      context_.check_time();
      if (center.ball_class == i && sites.position_of(center.point)) working_->add_center(center);
    }
  }
}

void CoverageLp::add(const Cut& cut) {
  cut_off_ = cut_off_ || (cut.limit < 0 && !cut.is_demand());
  if (cut_off_) return;
  if (!working_->is_split()) begin(true);
  working_->add_cut(cut);
}

std::optional<Coverage> CoverageLp::next_proposal() {
  State state = State::open;
  while (state == State::open) state = advance();
  if (state == State::refuted) return std::nullopt;
  return std::move(coverage_);
}

CoverageLp::State CoverageLp::advance() {
  if (cut_off_) return State::refuted;
  working_->solve(LinearProgram::Method::dual, context_);
  // With no center at all, short clients would have to outweigh the outliers before the first one came in.
  if (working_->value() < goal() || (working_->center_count() == 0 && working_->client_count() > 0)) {
    const bool sample_suffices = !site_samples_.empty() && add_priced_centers(true) == Pricing::improvable;
    const Pricing pricing = sample_suffices ? Pricing::improvable : add_priced_centers(false);
    if (pricing == Pricing::refuted) return finish(State::refuted);
    if (pricing == Pricing::improvable) {
      working_->solve(LinearProgram::Method::primal, context_);
      if (working_->value() < goal()) {
        tidy();
        return State::open;
      }
    }
  }
  return add_short_clients() ? State::open : finish(State::feasible);
}

CoverageLp::State CoverageLp::finish(State state) {
  if (problem_.clients.size() + problem_.balls.front().sites->size() > 2 * kLoadedWhole) {
    start_ = working_->start_for_next();
  }
  return state;
}

void CoverageLp::tidy() {
  // Dropping rows and columns can cycle, so it has to end some time.
  constexpr int kRoundsOfTidying = 200;
  if (++rounds_ < kRoundsOfTidying) working_->tidy();
}

/// False if the open centers do cover the required weight, or every client that they leave short is present.
bool CoverageLp::add_short_clients() {
  coverage_ = working_->coverage();
  const std::vector<double> covered = coverage_.total();
  const Clients& clients = problem_.clients;
  double missing = 0;
  for (std::size_t v = 0; v < covered.size(); ++v) {
    missing += static_cast<double>(clients.weight(v)) * (1 - covered[v]);
  }
  if (missing <= static_cast<double>(problem_.spare()) + kRefutationMargin) return false;

  const std::span<const Index> layout = clients.points().index().layout();
  const std::vector<Index> slots =
      best_spread_out(layout.size(), 20 + working_->client_count() / 4, [&](Index slot) {
        const Index client = layout[slot];
        return working_->has_client(client)
                   ? 0
                   : static_cast<double>(clients.weight(client)) * (1 - 1e-10 - covered[client]);
      });
  if (slots.empty()) return false;
  tidy();
  for (const Index slot : slots) {
    context_.check_time();
    working_->add_client(layout[slot]);
  }
  return true;
}

CoverageLp::Pricing CoverageLp::add_priced_centers(bool from_samples) {
  double bound = working_->bound_before_centers();
  Centers priced;
  for (std::size_t i = 0; i < problem_.balls.size(); ++i) {
    const Balls& balls = problem_.balls[i];
    if (balls.count == 0 || balls.sites->size() == 0) continue;
    const PointSet& sites = from_samples ? *site_samples_[i] : *balls.sites;
    const std::vector<double> prices = working_->prices(i, sites, context_);
    bound += static_cast<double>(balls.count) * std::max(0.0, std::ranges::max(prices));

    const double threshold = widen(working_->budget_price(i)) + 1e-9;
    const std::size_t wanted = 10 + balls.count + working_->center_count() / (4 * problem_.balls.size());
    for (const Index slot :
         best_spread_out(prices.size(), wanted, [&](Index at) { return prices[at] - threshold; })) {
      priced.push_back({sites[sites.index().layout()[slot]], i});
    }
  }
  if (bound < goal()) {
    if (!from_samples) bound_ = bound;
    return Pricing::refuted;
  }
  const std::size_t before = working_->center_count();
  for (const Center& center : priced) {
    context_.check_time();
    working_->add_center(center);
  }
  return working_->center_count() > before ? Pricing::improvable : Pricing::optimal;
}

}  // namespace nukc
