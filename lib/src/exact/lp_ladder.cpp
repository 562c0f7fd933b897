#include "exact/lp_ladder.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "metric/kept_balls.hpp"
#include "util/numbers.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

/// A few points for each ball, and more where a ball query is cheap.
std::size_t first_net_size(const Problem& problem, double dilation) {
  constexpr std::uint64_t kAffordable = 200'000'000;
  const WorkBudget meter(0);
  const Balls& largest = problem.balls.front();
  std::ignore = largest.sites->hits(problem.clients.point(0), reach(largest.radius, dilation));
  return std::max<std::size_t>(3 * problem.total_count(),
                               std::min<std::uint64_t>(500, kAffordable / (1 + meter.used())));
}

}  // namespace

std::optional<double> LpLadder::advance(double lower, double upper, Context& context) {
  context.check_time();
  if (net_size_ == 0) {
    if (problem_.space().has_dear_balls()) {
      kept_balls_ = with_kept_balls(problem_.space());
      problem_ = problem_.moved_to(*kept_balls_);
    }
    net_size_ = first_net_size(problem_, upper);
    stride_ = kInfinity;
  } else if (!net_) {
    net_ = builder_.grow_to(net_size_);
    memory_ = {};
    failed_at_ = kInfinity;
    failures_ = 0;
  } else if (!ascent_ || dilation_ <= lower || dilation_ >= upper) {
    choose_next_probe(lower, std::min(upper, failed_at_), context);
  } else if (const DualAscent::State state = ascent_->advance(context); state != DualAscent::State::open) {
    ascent_.reset();
    if (state == DualAscent::State::refuted) {
      failures_ = 0;
      stride_ *= 1.5;
      return dilation_;
    }
    ++failures_;
    failed_at_ = dilation_;
  }
  return std::nullopt;
}

void LpLadder::choose_next_probe(double lower, double upper, Context& context) {
  constexpr int kMostFailures = 16;
  ascent_.reset();
  // A net's threshold is off by about its spacing, so more precision than that is wasted on it.
  const bool whole = net_->clients.size() == problem_.clients.size();
  const double precision =
      whole ? 0.002 : std::pow(static_cast<double>(net_size_), -0.75) * (net_->margin > 0 ? 6 : 2);
  if (upper <= lower * (1 + precision) || failures_ == kMostFailures) {
    exhausted_ = whole;
    stride_ = (net_->margin > 0 ? 2 : 0.7) / std::sqrt(static_cast<double>(net_size_));
    net_.reset();
    // Kept balls serve the next net too, so small steps waste little.
    net_size_ *= kept_balls_ ? 2 : 4;
    return;
  }
  // Nearer the lower end: a refutation shows in the bound, and takes less work the clearer it is.
  dilation_ = lower + 0.4 * (upper - lower);
  if (lower > upper / 2) dilation_ = std::min(dilation_, lower * (1 + stride_));
  context.count(Counter::probes);
  probed_ = net_->relax(problem_.scaled(dilation_));
  ascent_ = std::make_unique<DualAscent>(*probed_, memory_);
}

}  // namespace nukc
