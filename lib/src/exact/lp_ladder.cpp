#include "exact/lp_ladder.hpp"

#include <algorithm>
#include <cmath>

#include "util/numbers.hpp"
#include "util/tune.hpp"

namespace nukc {

std::optional<double> LpLadder::advance(double lower, double upper, Context& context) {
  if (!net_) {
    grow_net(context);
    feasible_at_ = kInfinity;
    return std::nullopt;
  }
  if (lp_ && dilation_ <= lower) lp_.reset();
  if (!lp_) {
    const bool whole = net_->size() == problem_.clients.size();
    upper = std::min(upper, feasible_at_);
    // Below a millionth of the upper end, a bound says no more than 0 does.
    if (upper <= lower * (whole ? 1.002 : 1 + TUNE(PREC, 1.0) / std::sqrt(net_->size())) ||
        upper < 1e-6 * first_upper_) {
      exhausted_ = whole;
      net_.reset();
      memory_ = {};
      net_size_ *= 4;
      return std::nullopt;
    }
    begin_probe(lower, upper, context);
  }
  const DualAscent::State state = lp_->advance(context);
  if (state == DualAscent::State::open) return std::nullopt;
  lp_.reset();
  if (TUNE(V, 0))
    fprintf(stderr, "%.3f ladder net %zu at %g: %s (%zu x %zu)\n", context.seconds(), net_->size(), dilation_,
            state == DualAscent::State::refuted ? "refuted" : "feasible", 0UL, 0UL);
  if (state == DualAscent::State::refuted) return dilation_;
  feasible_at_ = dilation_;
  return std::nullopt;
}

void LpLadder::begin_probe(double lower, double upper, Context& context) {
  context.count(Counter::probes);
  first_upper_ = std::max(first_upper_, upper);
  // Nearer the lower end: a refutation shows in the bound, and takes less work the clearer it is.
  dilation_ = lower + (upper - lower) * TUNE(STEP, 0.4);
  probed_ = problem_.scaled(dilation_);
  probed_->clients = *net_;
  probed_->required = net_->total() - problem_.spare();
  if (margin_ > 0) {
    for (Balls& balls : probed_->balls) balls.radius = widen(balls.radius + margin_);
  }
  lp_ = std::make_unique<DualAscent>(*probed_, memory_);
}

void LpLadder::grow_net(const Context& context) {
  constexpr std::size_t kMostTakenWhole = 2000;
  const PointSet& points = problem_.clients.points();
  const bool outliers = problem_.spare() > 0;
  net_size_ = std::max(net_size_, 4 * problem_.total_count());
  const auto take_all = [&] {
    net_ = problem_.clients;
    margin_ = 0;
  };
  if (points.size() <= std::max(kMostTakenWhole, 2 * net_size_) ||
      (outliers && !problem_.space().is_metric()))
    return take_all();

  context.check_time();
  if (!traversal_) traversal_ = points.index().traverse();
  const Neighbor farthest = traversal_->farthest();
  if (net_points_.size() < net_size_ && farthest.distance > 0) {
    traversal_->add(net_points_.emplace_back(points[farthest.position]));
    return;
  }
  if (outliers && farthest.distance == kInfinity) return take_all();

  const SharedPoints members = make_points(problem_.space(), net_points_);
  if (!outliers) {
    net_ = Clients(members);
    return;
  }
  std::vector<Weight> by_order(net_points_.size());
  const std::vector<Index> owners = traversal_->owners();
  for (Index client = 0; client < owners.size(); ++client)
    by_order[owners[client]] += problem_.clients.weight(client);
  std::vector<Weight> weights(by_order.size());
  for (std::size_t i = 0; i < by_order.size(); ++i)
    weights[members->position_of(net_points_[i]).value()] = by_order[i];
  net_ = Clients(members, std::move(weights));
  margin_ = farthest.distance;
}

}  // namespace nukc
