#include "search/descent.hpp"

#include <cmath>

#include "core/measure.hpp"
#include "util/numbers.hpp"
#include "util/spread.hpp"
#include "util/tune.hpp"

namespace nukc {

Incumbent measured(const Problem& problem, Centers centers, double limit, const Context& context) {
  const double dilation = dilation_from(problem, stretches(problem, centers, limit, context));
  return {std::move(centers), dilation};
}

double just_below(double dilation) { return std::nextafter(dilation, 0.0); }

std::vector<Index> worst_served(const Problem& problem, const std::vector<double>& stretches, double dilation,
                                const std::vector<bool>& known) {
  const std::span<const Index> layout = problem.clients.points().index().layout();
  const std::size_t wanted = problem.spare() > 0 ? layout.size() : 1 + problem.total_count() / 2;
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
      search_(problem_, best_.centers, just_below(best_.dilation), seed),
      known_(problem_.clients.size()) {}

std::vector<Index> Descent::hard_points() const {
  std::vector<Index> points = search_.placement().lists().clients();
  for (Index& point : points) point = problem_.clients.point(point);
  return points;
}

bool Descent::advance(Context& context) {
  if (search_.covers_its_rows()) return look_at_all_clients(context);
  if (steps_in_vain_++ % 16 == 0) context.check_time();
  context.count(Counter::search_steps);
  search_.step();
  return false;
}

bool Descent::look_at_all_clients(const Context& context) {
  context.check_time();
  // Far enough out to rank the clients that are left uncovered.
  constexpr double kMargin = 1.25;
  Centers centers = search_.placement().centers();
  const std::vector<double> served = stretches(problem_, centers, kMargin * best_.dilation, context);
  const double dilation = dilation_from(problem_, served);
  if (dilation < best_.dilation) {
    best_ = {std::move(centers), dilation};
    steps_in_vain_ = 0;
    search_.lower_dilation(just_below(dilation), context);
    return true;
  }
  const std::vector<Index> clients = worst_served(problem_, served, just_below(best_.dilation), known_);
  if (clients.empty()) throw std::logic_error("the search and its measure disagree on a distance");
  for (const Index client : clients) {
    context.check_time();
    known_[client] = true;
    search_.add_row(client);
  }
  return false;
}

}  // namespace nukc
