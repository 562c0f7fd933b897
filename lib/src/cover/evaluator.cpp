#include "cover/evaluator.hpp"

#include <algorithm>
#include <cmath>

#include "cover/spread.hpp"
#include "util/numbers.hpp"

namespace nukc {

double just_below(double dilation) { return std::nextafter(dilation, 0.0); }

Evaluator::Evaluator(const Problem& problem)
    : problem_(problem), survey_(problem.clients.points().index().survey()) {}

Evaluation Evaluator::evaluate(const Centers& centers, double floor, const Context& context) {
  // The first look goes a little below the floor, since a solution that clears it seldom does so by much.
  constexpr double kFirstDrop = 0.004;
  constexpr double kDropGrowth = 4;
  std::vector<Ball> balls;
  balls.reserve(centers.size());
  for (const auto [point, ball_class] : centers) balls.push_back({point, problem_.balls[ball_class].radius});
  balls.insert(balls.end(), problem_.fixed_balls().begin(), problem_.fixed_balls().end());
  Evaluation result;
  if (!(floor > 0 && floor < std::numeric_limits<double>::max())) floor = -1;
  for (double drop = kFirstDrop;; drop *= kDropGrowth) {
    context.check_time();
    const bool all = floor < 0 || drop >= 1;
    survey_->worse_than(balls, all ? -1 : floor * (1 - drop), result.worst, context.poll());
    std::vector<WeightedStretch> ranked;
    ranked.reserve(result.worst.size());
    Weight listed = 0;
    for (const Served& client : result.worst) {
      listed += ranked.emplace_back(client.stretch, problem_.clients.weight(client.position)).second;
    }
    if (listed <= problem_.spare() && !all) continue;
    result.dilation = worst_beyond(std::move(ranked), problem_.spare());
    return result;
  }
}

Evaluation from_every_site(const Problem& problem, std::size_t ball_class, const Context& context) {
  Centers centers;
  for (const Index site : problem.balls[ball_class].sites->points()) centers.push_back({site, ball_class});
  return Evaluator(problem).evaluate(centers, context);
}

double bound_from_sites(const Problem& problem, const Context& context) {
  // Where no index spares a pair, so many take about a second.
  constexpr double kMostPairs = 1e8;
  const Balls& largest = problem.balls.front();
  const double pairs =
      static_cast<double>(problem.clients.size()) * static_cast<double>(largest.sites->size());
  if (!largest.apart || (problem.has_many_dimensions() && pairs > kMostPairs)) return 0;
  return from_every_site(problem, 0, context).dilation;
}

std::vector<Index> worst_served(const Problem& problem, std::span<const Served> listed, double dilation,
                                const std::vector<bool>& known, std::size_t more) {
  std::vector<Served> wanted;
  std::ranges::copy_if(listed, std::back_inserter(wanted), [&](const Served& client) {
    return client.stretch > dilation && !known[client.position] &&
           problem.clients.weight(client.position) > 0;
  });
  std::vector<Served*> worst_of_ball(problem.total_count() + problem.fixed_balls().size() + 1);
  for (Served& client : wanted) {
    Served*& worst = worst_of_ball[client.stretch < kInfinity ? client.ball : worst_of_ball.size() - 1];
    if (worst == nullptr || client.stretch > worst->stretch) worst = &client;
  }
  std::vector<Index> clients;
  for (Served* worst : worst_of_ball) {
    if (worst == nullptr) continue;
    clients.push_back(worst->position);
    worst->stretch = 0;
  }
  work_done += 5 * listed.size() + worst_of_ball.size();
  if (more == 0) return clients;
  for (const Index i : best_spread_out(wanted.size(), more, [&](Index at) { return wanted[at].stretch; })) {
    clients.push_back(wanted[i].position);
  }
  return clients;
}

}  // namespace nukc
