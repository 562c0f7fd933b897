#include "search/descent.hpp"

#include <algorithm>
#include <cmath>

#include "util/numbers.hpp"
#include "util/spread.hpp"
#include "util/work.hpp"

namespace nukc {
namespace {

constexpr double kShortestStride = 0.002;
constexpr double kLongestStride = 0.064;

}  // namespace

double just_below(double dilation) { return std::nextafter(dilation, 0.0); }

std::vector<Index> worst_served(const Problem& problem, const std::vector<double>& stretches, double dilation,
                                const std::vector<bool>& known) {
  const std::span<const Index> layout = problem.clients.points().index().layout();
  const std::size_t wanted = 1 + problem.total_count() / 2 + static_cast<std::size_t>(problem.spare());
  std::vector<Index> clients = best_spread_out(layout.size(), wanted, [&](Index slot) {
    const Index client = layout[slot];
    return stretches[client] > dilation && !known[client] ? stretches[client] : 0;
  });
  for (Index& client : clients) client = layout[client];
  return clients;
}

Descent::Descent(Problem problem, Incumbent start, std::uint64_t seed)
    : problem_(std::move(problem)),
      best_(std::move(start)),
      aim_(just_below(best_.dilation)),
      random_(seed),
      search_(std::make_unique<WeightingSearch>(problem_, best_.centers, aim_, random_.next())),
      known_(problem_.clients.size()) {}

std::vector<Index> Descent::hard_points() const {
  std::vector<Index> points = search_->placement().lists().clients();
  for (Index& point : points) point = problem_.clients.point(point);
  return points;
}

bool Descent::advance(Context& context) {
  const WorkBudget meter(0);
  if (search_->covers_its_rows()) {
    const bool improved = look_at_all_clients(context);
    looking_work_ += meter.used();
    return improved;
  }
  constexpr std::uint64_t kPatienceWithStride = 4;
  if (stride_ > 0 && searching_work_ > kPatienceWithStride * looking_work_ &&
      steps_in_vain_ > problem_.total_count()) {
    shorten_stride(context);
    return false;
  }
  if (steps_in_vain_++ % 16 == 0) context.check_time();
  context.count(Counter::search_steps);
  search_->step();
  searching_work_ += meter.used();
  return false;
}

bool Descent::look_at_all_clients(const Context& context) {
  context.check_time();
  // Far enough out to rank the clients that are left uncovered.
  constexpr double kMargin = 1.25;
  Centers centers = search_->placement().centers();
  const std::vector<double> served = stretches(problem_, centers, kMargin * best_.dilation, context);
  const double dilation = dilation_from(problem_, served);
  const bool improved = dilation < best_.dilation;
  if (improved) {
    best_ = {std::move(centers), dilation};
    steps_in_vain_ = 0;
  }
  if (dilation <= aim_) {
    if (searching_work_ < looking_work_ && may_stride_) {
      stride_ = std::clamp(2 * stride_, kShortestStride, kLongestStride);
    }
    searching_work_ = looking_work_ = 0;
    aim_ = std::min(just_below(dilation), dilation * (1 - stride_));
    search_->lower_dilation(aim_, context);
    return improved;
  }
  const std::vector<Index> clients = worst_served(problem_, served, aim_, known_);
  if (clients.empty()) throw std::logic_error("the search and its measure disagree on a distance");
  for (const Index client : clients) {
    context.check_time();
    known_[client] = true;
    search_->add_row(client);
  }
  return improved;
}

/// The lists only ever shrink, so a higher aim takes a new search.
void Descent::shorten_stride(const Context& context) {
  may_stride_ = false;
  stride_ = stride_ / 4 < kShortestStride ? 0 : stride_ / 4;
  aim_ = std::min(just_below(best_.dilation), best_.dilation * (1 - stride_));
  const std::vector<Index> clients = search_->placement().lists().clients();
  search_ = std::make_unique<WeightingSearch>(problem_, search_->placement().centers(), aim_, random_.next());
  const WorkBudget meter(0);
  for (const Index client : clients) {
    context.check_time();
    search_->add_row(client);
  }
  searching_work_ = 0;
  looking_work_ = meter.used();
}

}  // namespace nukc
